"""A tagged species, followed fish by fish through the year."""

import numpy as np
import pandas as pd

from fyke.simulate.batch import SPRING, Batch
from fyke.simulate.draws import each, happens, labels
from fyke.simulate.stock import Stock

_DAYS_PER_YEAR = 365
_SHY_CATCHABILITY = 0.25


def spring_catchability(batch: Batch, n_fish: int) -> np.ndarray:
    return np.where(happens(batch.rng, batch.scenario.shy_share, n_fish), _SHY_CATCHABILITY, 1)


class Population:
    """Every fish of age 1 or more. Times are days on the program's clock."""

    def __init__(self, stock: Stock) -> None:
        self.stock = stock
        batch, rng = stock.batch, stock.batch.rng
        self.sizes = rng.poisson(stock.numbers.sum(axis=1)).clip(1)
        self._first = self.sizes.cumsum() - self.sizes
        self.fish = stock.draw(each(self.sizes))
        n_fish = len(self.fish)
        self.legal_length_in = stock.species.legal_length_in or 0
        self.is_legal_in_spring = stock.length_in(self.fish) >= self.legal_length_in
        self.spring_catchability = spring_catchability(batch, n_fish)
        years_left = rng.standard_exponential(n_fish) / stock.natural_mortality[self.fish.lake]
        self.dies_at = batch.scenario.netting_days + _DAYS_PER_YEAR * years_left
        self.is_clipped = np.zeros(n_fish, bool)
        self.tag = np.zeros(n_fish, np.int64)  # 0: none
        self.has_reward = np.zeros(n_fish, bool)
        self.sheds_tag_at = np.full(n_fish, np.inf)

    def pick(self, lake: np.ndarray) -> np.ndarray:
        """One fish, alive or not, at random from each lake named."""
        return self._first[lake] + self.stock.batch.rng.integers(self.sizes[lake])

    def give_tags(self, who: np.ndarray) -> None:
        batch, scenario = self.stock.batch, self.stock.batch.scenario
        self.tag[who] = batch.take_tags(len(who))
        self.has_reward[who] = happens(batch.rng, scenario.reward_share, len(who))
        if scenario.tag_loss:
            years_kept = batch.rng.standard_exponential(len(who)) / -np.log1p(-scenario.tag_loss)
            self.sheds_tag_at[who] = scenario.netting_days + _DAYS_PER_YEAR * years_kept

    def tag_borne(self, who: np.ndarray, day: np.ndarray | int) -> np.ndarray:
        return np.where(self.sheds_tag_at[who] > day, self.tag[who], 0)

    def chance_of_shedding_by(self, day: np.ndarray) -> np.ndarray:
        scenario = self.stock.batch.scenario
        return 1 - (1 - scenario.tag_loss) ** ((day - scenario.netting_days) / _DAYS_PER_YEAR)

    def count(self, which: np.ndarray) -> np.ndarray:
        """How many of these fish each lake has."""
        return np.bincount(self.fish.lake[which], minlength=len(self.sizes))

    def _tell_sizes(self) -> None:
        fish, length_in = self.fish, self.stock.length_in(self.fish)
        each_fish = pd.DataFrame({"n_fish": 1, "n_mature": fish.is_mature, "total_length_in": length_in})
        bins = each_fish.groupby([fish.lake, fish.is_female.astype(int), length_in.astype(int)]).sum()
        lake, sex, inch_group = (bins.index.get_level_values(level).to_numpy() for level in range(3))
        self.stock.batch.add_truth(
            "length_frequency",
            SPRING,
            lake,
            species=self.stock.species.name,
            sex=labels(["male", "female"], sex),
            length_bin_in=inch_group,
            **bins.reset_index(drop=True),
        )

    def tell_truth(self) -> None:
        batch = self.stock.batch
        self._tell_sizes()
        size_classes = {
            "all": self.sizes,
            "legal": self.count(self.is_legal_in_spring),
            "adult": self.count(self.is_legal_in_spring | self.fish.is_mature),
        }
        for size_class, abundance in size_classes.items():
            batch.add_truth(
                "abundance",
                SPRING,
                batch.lakes,
                species=self.stock.species.name,
                size_class=size_class,
                abundance=abundance,
            )

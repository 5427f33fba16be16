"""One species in each lake of a batch: its year classes, and fish drawn from them."""

from dataclasses import dataclass

import numpy as np

from fyke.simulate.batch import SPRING, Batch
from fyke.simulate.species import Species

MM_PER_INCH = 25.4
_WARMTH_CORRELATION = 0.7
# Fish mature at lengths spread about the species' typical one by this share of it.
_MATURITY_SPREAD = 0.05


@dataclass(frozen=True)
class Fish:
    """Individuals, as parallel arrays. Age and maturity are those of spring."""

    lake: np.ndarray
    age: np.ndarray
    is_female: np.ndarray
    is_mature: np.ndarray
    linf_in: np.ndarray

    def __len__(self) -> int:
        return len(self.lake)

    def __getitem__(self, which: np.ndarray) -> "Fish":
        return Fish(*(values[which] for values in vars(self).values()))

    @staticmethod
    def joined(parts: list["Fish"]) -> "Fish":
        return Fish(*map(np.concatenate, zip(*(vars(part).values() for part in parts), strict=True)))


class Stock:
    def __init__(self, batch: Batch, species: Species) -> None:
        self.batch, self.species = batch, species
        self.ages = np.arange(1, species.max_age + 1)
        self.density = batch.lake_effects(1)
        self.natural_mortality = species.natural_mortality * batch.lake_effects(0.4)
        self.fishing_mortality = species.fishing_mortality * batch.lake_effects(0.8)
        by_sex = np.array([species.male_linf_in, species.female_linf_in])
        self.linf_in = np.outer(batch.lake_effects(0.2), by_sex if batch.scenario.sexes_differ else [by_sex.mean()] * 2)
        self.mean_length_in = np.outer(self.linf_in.mean(axis=1), self._share_of_linf(self.ages))
        self.year_class_strength = self._year_classes()
        self.is_fished = self.mean_length_in >= (species.legal_length_in or 0) * batch.scenario.young_survive_better
        deaths = self.natural_mortality[:, None] + self.fishing_mortality[:, None] * self.is_fished
        survivors = np.exp(deaths - deaths.cumsum(axis=1))
        recruits = species.fish_per_acre * batch.acres * self.density / survivors.sum(axis=1)
        self.numbers = recruits[:, None] * self.year_class_strength * survivors
        self.proportions = self.numbers / self.numbers.sum(axis=1, keepdims=True)
        # Lake i's ages share out the interval from i to i + 1, so that one search draws ages in every lake.
        self._age_edges = (batch.lakes[:, None] + self.proportions.cumsum(axis=1)).ravel()

    def _year_classes(self) -> np.ndarray:
        warmth = self.batch.spring_warmth[:, : len(self.ages)]
        luck = self.batch.rng.standard_normal(warmth.shape)
        deviate = _WARMTH_CORRELATION * warmth + np.sqrt(1 - _WARMTH_CORRELATION**2) * luck
        variance = np.log1p(self.batch.scenario.recruitment_cv**2)
        return np.exp(np.sqrt(variance) * deviate - variance / 2)

    def _share_of_linf(self, age: np.ndarray) -> np.ndarray:
        return -np.expm1(-self.species.k * (age - self.species.t0))

    def draw(self, lake: np.ndarray) -> Fish:
        """A new fish, at random, from each lake named."""
        rng, species, n_ages = self.batch.rng, self.species, len(self.ages)
        cell = np.searchsorted(self._age_edges, lake + rng.random(len(lake)))
        age = (cell - lake * n_ages).clip(0, n_ages - 1) + 1
        is_female = rng.random(len(lake)) < 0.5
        vigour = (1 + self.batch.scenario.growth_cv * rng.standard_normal(len(lake))).clip(0.3, 1.7)
        linf_in = self.linf_in[lake, is_female.astype(int)] * vigour
        matures_at = np.where(is_female, species.female_mature_in, species.male_mature_in)
        matures_at = matures_at * (1 + _MATURITY_SPREAD * rng.standard_normal(len(lake)))
        return Fish(lake, age, is_female, linf_in * self._share_of_linf(age) >= matures_at, linf_in)

    def length_in(self, fish: Fish, day: np.ndarray | None = None) -> np.ndarray:
        """To a tenth of an inch, as crews and anglers measure. With no day, the length in spring."""
        program, age = self.batch.program, fish.age
        if day is not None and self.batch.scenario.grows_during_year:
            season = [program.day_of(program.growth_start), program.day_of(program.growth_end)]
            age = age + np.interp(day, season, [0, 1])
        return np.round(fish.linf_in * self._share_of_linf(age), 1).clip(0.1)

    def mean_weight_lb(self, length_in: np.ndarray) -> np.ndarray:
        return self.species.weight_lb_at_10_in * (length_in / 10) ** self.species.weight_exponent

    def tell_truth(self) -> None:
        batch, species = self.batch, self.species
        line = {"b": species.weight_exponent, "weight_lb_at_10_in": species.weight_lb_at_10_in}
        batch.add_truth("length_weight", SPRING, batch.lakes, species=species.name, **line)
        linf_by_sex = {"all": self.linf_in.mean(axis=1), "male": self.linf_in[:, 0], "female": self.linf_in[:, 1]}
        for sex, linf_in in linf_by_sex.items():
            batch.add_truth(
                "growth",
                SPRING,
                batch.lakes,
                species=species.name,
                sex=sex,
                linf_in=linf_in,
                linf_mm=linf_in * MM_PER_INCH,
                k=species.k,
                t0=species.t0,
            )
        is_ever_fished = self.is_fished.any(axis=1)
        f = self.fishing_mortality * is_ever_fished
        batch.add_truth(
            "mortality",
            SPRING,
            batch.lakes,
            species=species.name,
            z=self.natural_mortality + f,
            annual_mortality=-np.expm1(-self.natural_mortality - f),
            m=self.natural_mortality,
            f=f,
            min_age=self.is_fished.argmax(axis=1) + 1,
        )

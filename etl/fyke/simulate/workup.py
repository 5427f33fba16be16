"""Working up the catch: what the crew measures, samples and writes on the fish sheet."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fyke.simulate.ageing import choose_for_ageing, read_structures
from fyke.simulate.batch import SPRING
from fyke.simulate.draws import blank_unless, effects, happens, labels, place_in_group
from fyke.simulate.lifts import Lifts
from fyke.simulate.stock import Fish, Stock

_SEXES = ("male", "female")
_UNSEXED = -1
_CONDITION_CV = 0.09
_WEIGHED_SHARE = 0.3  # of the fish that are not aged
_COLUMNS = (
    *("fish_id", "count", "length_in", "weight_lb", "sex", "is_mature"),
    *("is_recapture", "tag", "tag_reward", "is_clipped", "replacement_tag", "fate"),
)


@dataclass(frozen=True)
class Catch:
    """One species' catch in one survey of each lake."""

    stock: Stock
    lift: np.ndarray  # of each measured fish
    fish: Fish
    tallied: np.ndarray  # the lift of each fish that was only counted
    marks: pd.DataFrame | None = None

    @property
    def is_first_capture(self) -> np.ndarray:
        return np.ones(len(self.fish), bool) if self.marks is None else ~self.marks["is_recapture"].to_numpy()


def _weight_lb(stock: Stock, length_in: np.ndarray) -> np.ndarray:
    weight = stock.mean_weight_lb(length_in) * effects(stock.batch.rng, _CONDITION_CV, len(length_in))
    return np.where(weight < 1, weight.round(3), weight.round(2))


def _tell_true_ages(catch: Catch) -> None:
    stock, fish = catch.stock, catch.fish[catch.is_first_capture]
    lake, age_index = np.indices(stock.numbers.shape).reshape(2, -1)
    stock.batch.add_truth(
        "age_structure",
        SPRING,
        lake,
        species=stock.species.name,
        age=stock.ages[age_index],
        year_class=stock.batch.program.netting_start.year - stock.ages[age_index],
        year_class_strength=stock.year_class_strength.ravel(),
        proportion=stock.proportions.ravel(),
        mean_length_in=stock.mean_length_in.ravel(),
        n_measured=np.bincount(fish.lake * len(stock.ages) + fish.age - 1, minlength=len(lake)),
    )


def _sample_in_spring(catch: Catch, length_in: np.ndarray, last_fish_id: np.ndarray) -> dict[str, object]:
    """Sex, maturity, weights and ageing structures. Advances `last_fish_id`, each lake's envelope counter."""
    stock, fish, batch = catch.stock, catch.fish, catch.stock.batch
    # Only a ripe fish shows its sex.
    sex = np.where(fish.is_mature | (not batch.scenario.immature_unsexed), fish.is_female, _UNSEXED)
    is_new, is_aged, fish_id = catch.is_first_capture, np.zeros(len(fish), bool), np.zeros(len(fish), int)
    if stock.species.structure:
        is_aged[is_new] = choose_for_ageing(batch, fish.lake[is_new], length_in[is_new], sex[is_new] - _UNSEXED)
        lake = fish.lake[is_aged]
        fish_id[is_aged] = last_fish_id[lake] + place_in_group(lake) + 1
        last_fish_id += np.bincount(lake, minlength=batch.n_lakes)
        read_structures(stock, fish[is_aged], fish_id[is_aged])
    is_weighed = is_aged | (is_new & happens(batch.rng, _WEIGHED_SHARE, len(fish)))
    _tell_true_ages(catch)
    return {
        "fish_id": blank_unless(is_aged, fish_id),
        "weight_lb": np.where(is_weighed, _weight_lb(stock, length_in), np.nan),
        "sex": labels(_SEXES, sex),
        "is_mature": fish.is_mature,
    }


def work_up(lifts: Lifts, catches: list[Catch]) -> None:
    batch, sheets = lifts.batch, []
    last_fish_id = np.zeros(batch.n_lakes, int)
    for index, catch in enumerate(catches):
        length_in = lifts.length_in(catch.stock, catch.fish, catch.lift)
        samples = _sample_in_spring(catch, length_in, last_fish_id) if lifts.is_spring else {}
        measured = pd.DataFrame({"lift": catch.lift, "species": index, "count": 1, "length_in": length_in, **samples})
        lift, count = np.unique(catch.tallied, return_counts=True)
        sheets += [pd.concat([measured, catch.marks], axis=1), pd.DataFrame({"lift": lift, "count": count})]
        sheets[-1]["species"] = index
    # Nullable, so that the rows without them do not turn these columns into Python objects.
    sheets = [sheet.astype(dict.fromkeys(sheet.select_dtypes(bool), "boolean")) for sheet in sheets]
    sheet = pd.concat(sheets, ignore_index=True).sort_values("lift", kind="stable", ignore_index=True)
    lift = sheet["lift"].to_numpy()
    batch.add_input(
        "fish",
        lifts.survey,
        lifts.lake[lift],
        effort_id=lifts.effort_id[lift],
        species=labels([catch.stock.species.name for catch in catches], sheet["species"].to_numpy()),
        **sheet.reindex(columns=_COLUMNS),
    )

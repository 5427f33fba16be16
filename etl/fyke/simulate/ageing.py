"""Choosing fish to age, and reading their structures."""

import numpy as np

from fyke.simulate.batch import SPRING, Batch
from fyke.simulate.draws import labels, random_place_in_group
from fyke.simulate.stock import Fish, Stock


def choose_for_ageing(batch: Batch, lake: np.ndarray, length_in: np.ndarray, sex: np.ndarray) -> np.ndarray:
    """A quota for each inch group and recorded sex (0 to 2); or as many fish as that gives, at random."""
    inch_group = length_in.astype(int)
    stratum = (inch_group * 3 + sex) * batch.n_lakes + lake
    is_chosen = random_place_in_group(batch.rng, stratum) < batch.scenario.aged_per_inch_group
    if batch.scenario.stratified_ageing:
        return is_chosen
    return random_place_in_group(batch.rng, lake) < np.bincount(lake[is_chosen], minlength=batch.n_lakes)[lake]


def read_structures(stock: Stock, fish: Fish, fish_id: np.ndarray) -> None:
    """Readers err independently, and more on old fish. A third reads only where the first two differ."""
    batch, scenario = stock.batch, stock.batch.scenario
    error = scenario.reader_bias + scenario.reader_cv * batch.rng.standard_normal((len(fish), scenario.readers))
    ages = np.rint(fish.age[:, None] * (1 + error)).clip(1, 200).astype(int)
    is_read = np.ones(ages.shape, bool)
    if scenario.readers == 3:
        is_read[:, 2] = ages[:, 0] != ages[:, 1]
    which, reader = np.nonzero(is_read)
    batch.add_input(
        "ages",
        SPRING,
        fish.lake[which],
        fish_id=fish_id[which],
        structure=stock.species.structure,
        reader=labels(["A", "B", "C"], reader),
        reading=reader + 1,
        age=ages[is_read],
    )

"""What a year class would yield in its lifetime under the size limit, found by following its fish."""

from dataclasses import replace

import numpy as np

from fyke.simulate.batch import SPRING
from fyke.simulate.draws import each
from fyke.simulate.stock import Stock

# Chance alone then moves a lake's yield by about 3%.
_RECRUITS = 5_000


def tell_yield(stock: Stock) -> None:
    """From age 1 each fish grows all year and meets hooks at a steady rate. The first at a legal length kills it."""
    batch, rng = stock.batch, stock.batch.rng
    fish = stock.draw(each(np.full(batch.n_lakes, _RECRUITS)))
    dies_at = 1 + rng.standard_exponential(len(fish)) / stock.natural_mortality[fish.lake]
    fish = replace(fish, age=np.ones(len(fish)))
    harvested, yield_lb = np.zeros((2, batch.n_lakes))
    while len(fish):
        wait = rng.standard_exponential(len(fish)) / stock.fishing_mortality[fish.lake].clip(1e-12)
        fish = replace(fish, age=fish.age + wait)
        length_in, is_alive = stock.length_in(fish), fish.age < dies_at
        is_kept = is_alive & (length_in >= (stock.species.legal_length_in or 0))
        harvested += np.bincount(fish.lake, is_kept, batch.n_lakes)
        yield_lb += np.bincount(fish.lake, is_kept * stock.mean_weight_lb(length_in), batch.n_lakes)
        fish, dies_at = fish[is_alive & ~is_kept], dies_at[is_alive & ~is_kept]
    per_thousand = {"harvested": 1000 * harvested / _RECRUITS, "yield_lb": 1000 * yield_lb / _RECRUITS}
    batch.add_truth("current_yield", SPRING, batch.lakes, species=stock.species.name, **per_thousand)

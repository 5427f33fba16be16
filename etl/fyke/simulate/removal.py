"""A removal study: a closed site is fished pass after pass, and no fish goes back."""

import numpy as np

from fyke.simulate.batch import Batch
from fyke.simulate.draws import each
from fyke.simulate.paperwork import add_survey, add_waters

REMOVAL = "removal"


def fish_down(batch: Batch) -> None:
    """Fills the batch's input and truth tables."""
    scenario, n_passes = batch.scenario, batch.scenario.removal_passes
    add_waters(batch)
    add_survey(batch, REMOVAL, batch.program.summer_netting_start, 1, "removal")
    lake, nth = np.indices((batch.n_lakes, n_passes)).reshape(2, -1)
    run = {"gear": "electrofishing", "effort": 1, "effort_unit": "hour", "station": 1, "pass": nth + 1}
    batch.add_input("efforts", REMOVAL, lake, effort_id=nth + 1, **run)
    chance = scenario.capture_chance * (1 - scenario.wariness) ** np.arange(n_passes)
    for species in batch.species:
        sizes = batch.rng.poisson(scenario.fish_at_site * batch.lake_effects(1))
        home = each(sizes)
        is_met = batch.rng.random((len(home), n_passes)) < chance
        caught_in = (home * n_passes + is_met.argmax(axis=1))[is_met.any(axis=1)]
        effort, count = np.unique(caught_in, return_counts=True)
        batch.add_input("fish", REMOVAL, lake[effort], effort_id=nth[effort] + 1, species=species.name, count=count)
        batch.add_truth("removal_estimates", REMOVAL, batch.lakes, species=species.name, abundance=sizes)

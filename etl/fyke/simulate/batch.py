"""A batch: some lakes that are simulated together, as arrays, and the tables made for them."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from fyke.simulate.draws import effects, labels
from fyke.simulate.program import Program
from fyke.simulate.scenario import Scenario
from fyke.simulate.species import Species

SPRING, SUMMER, CREEL = "spring", "summer", "creel"
_TAGS_PER_LAKE = 100_000


class Batch:
    """A `lake` anywhere in the simulator is an index into one batch's arrays."""

    def __init__(self, scenario: Scenario, program: Program, species: tuple[Species, ...], numbers: range) -> None:
        self.scenario, self.program, self.species = scenario, program, species
        self.rng = np.random.default_rng([scenario.seed, numbers.start])
        self.n_lakes = len(numbers)
        self.lakes = np.arange(self.n_lakes)
        self.has_creel = numbers.start <= scenario.n_creel_lakes
        self.suffixes = [f"{number:04}" if scenario.lakes > 1 else "" for number in numbers]
        self.water_ids = [scenario.id_prefix + suffix for suffix in self.suffixes]
        self.acres = np.round(scenario.acres * self.lake_effects(1)).clip(50)
        away = self.rng.uniform(-1, 1, (2, self.n_lakes)) * (scenario.lakes > 1)
        self.latitude, self.longitude = program.latitude + away[0], program.longitude + away[1]
        # Standard normal, by lake and years ago. Warm springs make strong year classes of every species.
        self.spring_warmth = self.rng.standard_normal((self.n_lakes, max(item.max_age for item in species)))
        self.inputs: dict[str, list[pd.DataFrame]] = defaultdict(list)
        self.truth: dict[str, list[pd.DataFrame]] = defaultdict(list)
        self._next_tag = numbers.start * _TAGS_PER_LAKE

    def lake_effects(self, strength: float) -> np.ndarray:
        return effects(self.rng, strength * self.scenario.lake_variation, self.n_lakes)

    def take_tags(self, n_tags: int) -> np.ndarray:
        self._next_tag += n_tags
        return np.arange(self._next_tag - n_tags, self._next_tag) + 1

    def water_id(self, lake: np.ndarray) -> pd.Categorical:
        return labels(self.water_ids, lake)

    def survey_id(self, survey: str, lake: np.ndarray) -> pd.Categorical:
        return labels([f"{water_id}-{survey}" for water_id in self.water_ids], lake)

    def rows(self, survey: str, lake: np.ndarray, columns: Mapping[str, Any]) -> pd.DataFrame:
        return pd.DataFrame({"survey_id": self.survey_id(survey, lake), **columns})

    def add_input(self, table: str, survey: str, lake: np.ndarray, /, **columns: Any) -> None:
        self.inputs[table].append(self.rows(survey, lake, columns))

    def add_truth(self, table: str, survey: str, lake: np.ndarray, /, **columns: Any) -> None:
        self.truth[table].append(self.rows(survey, lake, columns))

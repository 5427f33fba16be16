"""The fishing year's days, and every party that goes fishing on them."""

from typing import Any

import numpy as np
import pandas as pd

from fyke.simulate.batch import CREEL, Batch
from fyke.simulate.draws import each, effects
from fyke.simulate.program import Program

MINUTES_PER_DAY = 1440
_TRIP_LENGTH_CV = 0.45
_SHORTEST_TRIP_MINUTES = 15
_MOST_COMPANIONS = 3


class Calendar:
    """One item per day of the creel periods. Nobody fishes outside them."""

    def __init__(self, program: Program) -> None:
        periods = program.periods
        spans = [np.arange(program.day_of(item.start_date), program.day_of(item.end_date) + 1) for item in periods]
        self.day = np.concatenate(spans)
        self.period = each(np.array([len(span) for span in spans]))
        self.date = program.date_of(self.day)
        self.is_holiday = np.isin(self.date, np.array(program.holidays, "datetime64[D]"))
        self.is_weekend = ~np.is_busday(self.date) | self.is_holiday
        self.opens = np.array([item.first_hour * 60 for item in periods])[self.period]
        self.minutes = np.array([item.fishing_hours * 60 for item in periods])[self.period]
        in_season = [[mode.season == item.season for mode in program.modes] for item in periods]
        self.has_mode = np.array(in_season)[self.period]

    def __len__(self) -> int:
        return len(self.day)


class Trips:
    """One item per party. `date_index` points into the calendar, and times are minutes after midnight."""

    def __init__(self, batch: Batch) -> None:
        self.batch, self.calendar = batch, Calendar(batch.program)
        rng, calendar, modes = batch.rng, self.calendar, batch.program.modes
        mean_size = np.array([mode.party_size for mode in modes])
        mean_hours = np.array([mode.trip_hours for mode in modes])
        expected = self._expected_angler_hours() / (mean_size * mean_hours)
        self.cells = expected.shape  # lakes, days, sections, modes
        self.cell = each(rng.poisson(expected).ravel())
        self.lake, self.date_index, self.section, self.mode = np.unravel_index(self.cell, self.cells)
        self.anglers = 1 + rng.binomial(_MOST_COMPANIONS, (mean_size[self.mode] - 1) / _MOST_COMPANIONS)
        day_minutes = calendar.minutes[self.date_index]
        minutes = 60 * mean_hours[self.mode] * effects(rng, _TRIP_LENGTH_CV, len(self))
        self.minutes = np.rint(minutes).astype(int).clip(_SHORTEST_TRIP_MINUTES, day_minutes)
        self.start = calendar.opens[self.date_index] + rng.integers(day_minutes - self.minutes + 1)
        self.end = self.start + self.minutes
        self.angler_hours = self.anglers * self.minutes / 60
        self.skill = effects(rng, batch.scenario.party_skill_cv, len(self))
        # An index into the batch's species. One past the last is a party that fishes for anything.
        sought = np.array([species.sought_share for species in batch.species])
        self.target = np.searchsorted(sought.cumsum(), rng.random(len(self)), side="right")
        everyone = np.arange(len(self))
        self.tell_totals("creel_effort_totals", everyone, {}, angler_hours=self.angler_hours, angler_trips=self.anglers)

    def __len__(self) -> int:
        return len(self.cell)

    def _expected_angler_hours(self) -> np.ndarray:
        batch, calendar, program, scenario = self.batch, self.calendar, self.batch.program, self.batch.scenario
        by_day = np.where(calendar.is_weekend, scenario.weekend_effort, 1)
        by_period = np.array([period.effort_share for period in program.periods])
        by_day = by_day * (by_period / np.bincount(calendar.period, by_day).clip(1e-9))[calendar.period]
        by_mode = calendar.has_mode * [mode.effort_share for mode in program.modes]
        by_mode = by_mode / by_mode.sum(axis=1, keepdims=True)
        shares = np.einsum("d,s,dm->dsm", by_day, list(program.sections.values()), by_mode)
        yearly = scenario.angler_hours_per_acre * batch.acres * batch.lake_effects(1)
        weather = effects(batch.rng, scenario.effort_day_cv, (batch.n_lakes, len(calendar)))
        return np.einsum("l,ld,dsm->ldsm", yearly, weather, shares / shares.sum())

    def tell_totals(self, table: str, party: np.ndarray, keys: dict[str, Any], **amounts: np.ndarray) -> None:
        """Adds up what these parties did, for each period, each season, the year and the survey."""
        batch, periods = self.batch, self.batch.program.periods
        cell = self.lake[party] * len(periods) + self.calendar.period[self.date_index[party]]
        lake, period = np.indices((batch.n_lakes, len(periods))).reshape(2, -1)
        by_period = pd.DataFrame({name: np.bincount(cell, values, len(lake)) for name, values in amounts.items()})
        by_period = by_period.astype({name: int for name, values in amounts.items() if values.dtype != float})
        scopes = {
            "period": np.array([item.name for item in periods])[period],
            "season": np.array([item.season for item in periods])[period],
            "year": np.full(len(lake), str(batch.program.netting_start.year)),
            "survey": np.asarray(batch.survey_id(CREEL, lake)),
        }
        for scope, label in scopes.items():
            totals = by_period.groupby([lake, label], sort=False).sum().reset_index(names=["lake", "label"])
            lakes, names = totals.pop("lake").to_numpy(), totals.pop("label")
            batch.add_truth(table, CREEL, lakes, scope=scope, label=names, **keys, **totals)

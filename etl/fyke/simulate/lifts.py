"""Where and when the gear is set, how many fish it takes, and which sizes it holds."""

import numpy as np
import pandas as pd

from fyke.simulate.batch import SPRING, Batch
from fyke.simulate.draws import each, effects, happens, labels, random_place_in_group
from fyke.simulate.stock import Fish, Stock

_FAILED_LIFT_CATCH = 0.2
_SQUARE_METRES_PER_ACRE = 4046.86
_METRES_PER_DEGREE = 111_200
# The higher, the more sharply retention rises with length.
_RETENTION_STEEPNESS = 7


class Lifts:
    """One netting survey in each lake of a batch. Arrays have one item per lift, by lake and then day."""

    def __init__(self, batch: Batch, survey: str, first_day: int, n_days: int) -> None:
        self.batch, self.survey = batch, survey
        self.is_spring = survey == SPRING
        self.days = range(first_day, first_day + n_days)
        rng, gears = batch.rng, batch.program.gears
        daily_gear = each(np.array([gear.per_day for gear in gears]))
        self.lake, self._nth_day, slot = np.indices((batch.n_lakes, n_days, len(daily_gear))).reshape(3, -1)
        self.day, self.gear = first_day + self._nth_day, daily_gear[slot]
        self.effort_id = self._nth_day * len(daily_gear) + slot + 1
        self.station = self._choose_stations(n_days, len(daily_gear))
        choices = np.array([rng.choice(gear.efforts, len(slot)) for gear in gears])
        self.effort = choices[self.gear, np.arange(len(slot))]
        self.is_valid = ~happens(rng, batch.scenario.failed_lift_share, len(slot))
        self._size_factor = np.array([gear.size_factor for gear in gears])[self.gear]
        self._record()

    def _choose_stations(self, n_days: int, per_day: int) -> np.ndarray:
        """No two lifts of a day share a station, while there are enough."""
        n_places = max(per_day, self.batch.program.stations)
        places = random_place_in_group(self.batch.rng, each(np.full(self.batch.n_lakes * n_days, n_places)))
        return places.reshape(-1, n_places)[:, :per_day].ravel() % self.batch.program.stations

    def _record(self) -> None:
        batch, program, gears = self.batch, self.batch.program, self.batch.program.gears
        # Stations ring an oval lake with bays, clockwise from due north.
        turn = (self.station + 0.5) / program.stations
        angle = 2 * np.pi * turn
        radius = np.sqrt(batch.acres[self.lake] * _SQUARE_METRES_PER_ACRE / np.pi) / _METRES_PER_DEGREE
        radius = radius * (1 + 0.15 * np.sin(3 * angle))
        latitude = batch.latitude[self.lake] + radius * np.cos(angle) / 1.3
        longitude = batch.longitude[self.lake] + radius * np.sin(angle) * 1.3 / np.cos(np.radians(latitude))
        tagged = ";".join(species.name for species in batch.species if species.is_tagged)
        is_selective = np.array([gear.tagged_species_only and bool(tagged) for gear in gears])[self.gear]
        self._records_all = ~is_selective
        batch.add_input(
            "efforts",
            self.survey,
            self.lake,
            effort_id=self.effort_id,
            gear=labels([gear.name for gear in gears], self.gear),
            date=program.date_of(self.day),
            effort=self.effort,
            effort_unit=labels([gear.effort_unit for gear in gears], self.gear),
            is_valid=self.is_valid,
            species_recorded=labels([tagged], is_selective.astype(int) - 1),
            station=self.station + 1,
            section=labels(list(program.sections), (turn * len(program.sections)).astype(int)),
            latitude=latitude.round(5),
            longitude=longitude.round(5),
        )

    def haul(self, stock: Stock) -> np.ndarray:
        """The lift of each fish caught, in order. Also tells the true catch rates."""
        batch, rng, scenario, species = self.batch, self.batch.rng, self.batch.scenario, stock.species
        gears = batch.program.gears
        typical = scenario.net_catch * (species.spring_catch if self.is_spring else species.summer_catch)
        rate = typical * np.outer(stock.density, [gear.catch_factor for gear in gears])
        is_recorded = self._records_all | species.is_tagged
        luck = (
            effects(rng, scenario.lift_cv, len(self.lake))
            * effects(rng, scenario.net_day_cv, (batch.n_lakes, len(self.days)))[self.lake, self._nth_day]
            * effects(rng, scenario.station_cv, (batch.n_lakes, batch.program.stations))[self.lake, self.station]
            * np.where(self.is_valid, 1, _FAILED_LIFT_CATCH)
        )
        lake, gear = np.meshgrid(batch.lakes, pd.unique(self.gear[is_recorded]), indexing="ij")
        batch.add_truth(
            "cpue",
            self.survey,
            lake.ravel(),
            gear=labels([item.name for item in gears], gear.ravel()),
            effort_unit=labels([item.effort_unit for item in gears], gear.ravel()),
            species=species.name,
            cpue=rate[lake, gear].ravel(),
        )
        return each(rng.poisson(rate[self.lake, self.gear] * self.effort * luck * is_recorded))

    def length_in(self, stock: Stock, fish: Fish, lift: np.ndarray) -> np.ndarray:
        return stock.length_in(fish, None if self.is_spring else self.day[lift])

    def chance_to_hold(self, stock: Stock, fish: Fish, lift: np.ndarray) -> np.ndarray:
        """Small fish slip through, and in spring the immature ones stay off the spawning grounds."""
        scenario = self.batch.scenario
        chance = np.where(fish.is_mature | (not self.is_spring), 1, scenario.immature_availability)
        if not scenario.gear_selectivity:
            return chance
        half_retained_in = stock.species.half_retained_in * self._size_factor[lift]
        return chance / (1 + (half_retained_in / self.length_in(stock, fish, lift)) ** _RETENTION_STEEPNESS)

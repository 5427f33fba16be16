"""The creel clerk: counts, interviews and the fish examined."""

import numpy as np
import pandas as pd

from fyke.simulate.angling import Landings, TrackedLandings
from fyke.simulate.batch import CREEL
from fyke.simulate.draws import blank_unless, each, happens, labels, place_in_group, random_place_in_group
from fyke.simulate.netting import marks_seen
from fyke.simulate.population import Population
from fyke.simulate.species import Species
from fyke.simulate.trips import MINUTES_PER_DAY, Trips

_CLOCK = [f"{minute // 60:02}:{minute % 60:02}" for minute in range(MINUTES_PER_DAY)]


class Clerk:
    """Works both weekend days and some weekdays of each week, but no holiday."""

    def __init__(self, trips: Trips) -> None:
        self.trips, self.batch = trips, trips.batch
        self._is_working = self._schedule()
        self._count()
        self._meet_parties()
        self._interview()

    def _schedule(self) -> np.ndarray:
        """Whether the clerk works, by lake and day."""
        batch, calendar = self.batch, self.trips.calendar
        weekdays = np.flatnonzero(~calendar.is_weekend)
        mondays = np.busday_offset(calendar.date[weekdays], 0, roll="backward", weekmask="Mon")
        lake_week = batch.lakes[:, None] * len(calendar) + pd.factorize(mondays)[0]
        places = random_place_in_group(batch.rng, lake_week.ravel()).reshape(lake_week.shape)
        is_working = np.tile(~calendar.is_holiday, (batch.n_lakes, 1))
        is_working[:, weekdays] = places < batch.scenario.weekdays_sampled
        return is_working

    def _count(self) -> None:
        """Instantaneous counts of the whole lake, evenly spaced from a random start."""
        batch, trips, calendar, modes = self.batch, self.trips, self.trips.calendar, self.batch.program.modes
        n_counts = batch.scenario.counts_per_day
        counted = np.where(np.array([mode.unit == "anglers" for mode in modes])[trips.mode], trips.anglers, 1)
        is_counted = np.broadcast_to(self._is_working[:, :, None, None] & calendar.has_mode[:, None, :], trips.cells)
        lake, date_index, section, mode = np.nonzero(is_counted)
        offset = batch.rng.random(self._is_working.shape)
        for nth in range(n_counts):
            time = calendar.opens + ((nth + offset) / n_counts * calendar.minutes).astype(int)
            now = time[trips.lake, trips.date_index]
            present = np.bincount(trips.cell, counted * (trips.start <= now) * (now < trips.end), is_counted.size)
            batch.add_input(
                "creel_counts",
                CREEL,
                lake,
                date=calendar.date[date_index],
                time=labels(_CLOCK, time[lake, date_index]),
                section=labels(list(batch.program.sections), section),
                mode=labels([item.name for item in modes], mode),
                count=present[is_counted.ravel()].astype(int),
                unit=labels([item.unit for item in modes], mode),
            )

    def _meet_parties(self) -> None:
        """At the landing, or else on the water at the first pass after they have fished long enough.

        So a roving clerk meets long trips more often than short ones, as in the field.
        """
        batch, trips, passes = self.batch, self.trips, self.batch.scenario.roving_passes
        self._is_complete = happens(batch.rng, batch.scenario.access_share, len(trips))
        between_passes = trips.calendar.minutes[trips.date_index] / max(passes, 1)
        wait = max(batch.program.min_interview_hours * 60, 1) + between_passes * batch.rng.random(len(trips))
        passed_at = trips.start + wait.astype(int)
        is_passed = (passed_at < trips.end) & (passes > 0)
        self._met_at = np.where(self._is_complete, trips.end, passed_at)
        self._is_met = (self._is_complete | is_passed) & self._is_working[trips.lake, trips.date_index]

    def _interview(self) -> None:
        batch, trips, one_each = self.batch, self.trips, self.batch.scenario.interview_each_angler
        self._n_forms = self._is_met * (trips.anglers if one_each else 1)
        self._first_form = self._n_forms.cumsum() - self._n_forms
        party = each(self._n_forms)
        self._form_lake = trips.lake[party]
        self._interview_id = place_in_group(self._form_lake) + 1
        batch.add_input(
            "creel_interviews",
            CREEL,
            self._form_lake,
            interview_id=self._interview_id,
            date=trips.calendar.date[trips.date_index[party]],
            section=labels(list(batch.program.sections), trips.section[party]),
            mode=labels([mode.name for mode in batch.program.modes], trips.mode[party]),
            start_time=labels(_CLOCK, trips.start[party]),
            end_time=labels(_CLOCK, self._met_at[party]),
            is_complete=self._is_complete[party],
            anglers=1 if one_each else trips.anglers[party],
            party_size=blank_unless(np.arange(len(party)) == self._first_form[party], trips.anglers[party]),
            target_species=labels([*(species.name for species in batch.species), "any"], trips.target[party]),
        )

    def record_catch(self, species: Species, landings: Landings) -> np.ndarray:
        """Writes down what was landed before each interview. Returns which landings are fish that the clerk saw."""
        is_told = self._is_met[landings.party] & (landings.minute < self._met_at[landings.party])
        party, is_kept = landings.party[is_told], landings.is_kept[is_told]
        form = self._first_form[party] + self.batch.rng.integers(self._n_forms[party])
        forms, nth, n_landed = np.unique(form, return_inverse=True, return_counts=True)
        harvested = np.bincount(nth[is_kept], minlength=len(forms))
        self.batch.add_input(
            "creel_catch",
            CREEL,
            self._form_lake[forms],
            interview_id=self._interview_id[forms],
            species=species.name,
            harvested=harvested,
            released=n_landed - harvested,
        )
        return is_told & landings.is_kept

    def examine(self, population: Population, landings: TrackedLandings, is_seen: np.ndarray) -> None:
        day = landings.day[is_seen]
        self.batch.add_input(
            "creel_fish",
            CREEL,
            self.trips.lake[landings.party[is_seen]],
            date=self.batch.program.date_of(day),
            species=population.stock.species.name,
            length_in=landings.length_in[is_seen],
            **marks_seen(population, landings.who[is_seen], day),
        )

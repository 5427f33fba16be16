"""What anglers catch, and the tags that they report."""

from dataclasses import dataclass

import numpy as np

from fyke.simulate.batch import SPRING
from fyke.simulate.draws import each, effects, happens, labels, share
from fyke.simulate.population import Population
from fyke.simulate.species import Species
from fyke.simulate.trips import MINUTES_PER_DAY, Trips

# Anglers do not hook fish shorter than this share of the size limit.
_SMALLEST_HOOKED = 0.7


@dataclass(frozen=True)
class Landings:
    """One item per fish of a species that an angler lands."""

    party: np.ndarray
    minute: np.ndarray
    is_kept: np.ndarray


@dataclass(frozen=True)
class TrackedLandings(Landings):
    """Landings from a population that is followed fish by fish."""

    who: np.ndarray
    day: np.ndarray
    length_in: np.ndarray


def _fishing_power(trips: Trips, species: Species) -> np.ndarray:
    """Each party's angler-hours, weighted by its skill, its target, the season and the day's bite."""
    batch, scenario = trips.batch, trips.batch.scenario
    by_period = np.array([species.catch_by_season.get(period.season, 1) for period in batch.program.periods])
    bite = effects(batch.rng, scenario.catch_day_cv, trips.cells[:2]) * by_period[trips.calendar.period]
    aim = np.where(trips.target == batch.species.index(species), scenario.target_advantage, 1)
    mean_aim = 1 + species.sought_share * (scenario.target_advantage - 1)
    return trips.angler_hours * trips.skill * bite[trips.lake, trips.date_index] * aim / mean_aim


def _bites(trips: Trips, species: Species, expected: np.ndarray) -> Landings:
    rng = trips.batch.rng
    party = each(rng.poisson(expected))
    minute = trips.start[party] + trips.minutes[party] * rng.random(len(party))
    return Landings(party, minute, ~happens(rng, species.release_share, len(party)))


def _tell_harvest(trips: Trips, species: Species, landings: Landings) -> None:
    kept = landings.is_kept
    trips.tell_totals("creel_harvest_totals", landings.party, {"species": species.name}, harvested=kept, released=~kept)
    if species.sought_share:
        seekers = np.flatnonzero(trips.target == trips.batch.species.index(species))
        hours = trips.angler_hours[seekers]
        trips.tell_totals("creel_targeted_totals", seekers, {"species": species.name}, targeted_hours=hours)


def fish_for_untracked(trips: Trips, species: Species, density: np.ndarray) -> Landings:
    landings = _bites(trips, species, species.catch_per_hour * density[trips.lake] * _fishing_power(trips, species))
    _tell_harvest(trips, species, landings)
    return landings


def fish_for_tracked(trips: Trips, population: Population) -> TrackedLandings:
    """Each hook meets one fish of the spring's population, which is landed if it is still alive. Kept fish die."""
    stock, species = population.stock, population.stock.species
    power = _fishing_power(trips, species)
    hooks = population.sizes * stock.fishing_mortality / (1 - species.release_share)
    hooks_per_power = hooks / np.bincount(trips.lake, power, len(hooks)).clip(1e-9)
    bites = _bites(trips, species, power * hooks_per_power[trips.lake])
    who = population.pick(trips.lake[bites.party])
    day = trips.calendar.day[trips.date_index[bites.party]] + bites.minute / MINUTES_PER_DAY
    length_in = stock.length_in(population.fish[who], day)
    would_keep = bites.is_kept & (length_in >= population.legal_length_in)
    np.minimum.at(population.dies_at, who[would_keep], day[would_keep])
    is_landed = (day <= population.dies_at[who]) & (length_in >= _SMALLEST_HOOKED * population.legal_length_in)
    landings = TrackedLandings(
        *(values[is_landed] for values in (bites.party, bites.minute, would_keep, who, day, length_in))
    )
    _tell_harvest(trips, species, landings)
    _tell_exploitation(population, landings)
    _tell_tag_rates(population, landings)
    return landings


def _tell_exploitation(population: Population, landings: TrackedLandings) -> None:
    batch, kept = population.stock.batch, landings.who[landings.is_kept]
    n_legal = population.count(population.is_legal_in_spring)
    n_legal_harvested = population.count(kept[population.is_legal_in_spring[kept]])
    batch.add_truth(
        "exploitation",
        SPRING,
        batch.lakes,
        species=population.stock.species.name,
        exploitation=share(n_legal_harvested, n_legal),
        n_legal=n_legal,
        n_legal_harvested=n_legal_harvested,
        n_harvested=population.count(kept),
    )


def _tell_tag_rates(population: Population, landings: TrackedLandings) -> None:
    batch, scenario, species = population.stock.batch, population.stock.batch.scenario, population.stock.species
    lake = population.fish.lake[landings.who]
    counts = landings.is_kept & population.is_legal_in_spring[landings.who]
    n_kept = np.bincount(lake, counts, batch.n_lakes)
    shed = np.bincount(lake, counts * population.chance_of_shedding_by(landings.day), batch.n_lakes)
    batch.add_truth(
        "tag_return_rates",
        SPRING,
        batch.lakes,
        species=species.name,
        reporting_rate=scenario.nonreward_reporting / (scenario.reward_reporting or np.nan),
        release_rate=species.release_share,
        tag_loss=share(shed, n_kept),
    )


def report_tags(trips: Trips, population: Population, landings: TrackedLandings, is_examined: np.ndarray) -> None:
    """Anglers report some of the tags that they see. The clerk hands in those seen on fish that nobody reported."""
    batch, scenario, program = trips.batch, trips.batch.scenario, trips.batch.program
    tag = population.tag_borne(landings.who, landings.day)
    chance = np.where(population.has_reward[landings.who], scenario.reward_reporting, scenario.nonreward_reporting)
    by_angler = happens(batch.rng, chance, len(tag))
    known = np.flatnonzero((tag > 0) & (by_angler | is_examined))
    party = landings.party[known]
    batch.add_input(
        "tag_returns",
        SPRING,
        trips.lake[party],
        date=program.date_of(landings.day[known]),
        tag=tag[known],
        fate=labels(["released", "kept"], landings.is_kept[known].astype(int)),
        reported_by=labels(["clerk", "angler"], by_angler[known].astype(int)),
        water_id=batch.water_id(trips.lake[party]),
        section=labels(list(program.sections), trips.section[party]),
        length_in=landings.length_in[known],
    )

"""Which fish the nets take, and the marks that the crew gives and finds."""

from typing import Any

import numpy as np
import pandas as pd

from fyke.errors import UsageError
from fyke.simulate.draws import blank_unless, happens, labels, random_place_in_group
from fyke.simulate.lifts import Lifts
from fyke.simulate.population import Population
from fyke.simulate.stock import Fish, Stock
from fyke.simulate.workup import Catch

_MOST_TRIES = 3000


def _too_few_fish(stock: Stock) -> UsageError:
    return UsageError(
        f"The nets would take more {stock.species.name} than a lake has within their reach. "
        "Lower net_catch or the species' half_retained_in, or raise acres or its fish_per_acre."
    )


def catch_unmarked(lifts: Lifts, stock: Stock) -> Catch:
    """For a stock that is not followed fish by fish. The crew measures some at random and tallies the rest."""
    batch, lift = stock.batch, lifts.haul(stock)
    is_measured = random_place_in_group(batch.rng, lifts.lake[lift]) < batch.scenario.measured_per_species
    is_measured |= stock.species.is_tagged
    waiting, held, held_in = lift[is_measured], [], []
    for _ in range(_MOST_TRIES):
        fish = stock.draw(lifts.lake[waiting])
        is_held = happens(batch.rng, lifts.chance_to_hold(stock, fish, waiting), len(fish))
        held.append(fish[is_held])
        held_in.append(waiting[is_held])
        waiting = waiting[~is_held]
        if not len(waiting):
            return Catch(stock, np.concatenate(held_in), Fish.joined(held), tallied=lift[~is_measured])
    raise _too_few_fish(stock)


def _catch_for_a_day(lifts: Lifts, population: Population, lift: np.ndarray, day: int) -> np.ndarray:
    """A living fish for each item of `lift`, and no fish twice."""
    stock = population.stock
    caught = np.full(len(lift), -1)
    is_free = population.dies_at > day
    for _ in range(_MOST_TRIES):
        waiting = np.flatnonzero(caught < 0)
        if not len(waiting):
            return caught
        who = population.pick(lifts.lake[lift[waiting]])
        chance = lifts.chance_to_hold(stock, population.fish[who], lift[waiting]) * is_free[who]
        if lifts.is_spring:
            chance = chance * population.spring_catchability[who]
        is_held = happens(stock.batch.rng, chance, len(who))
        held, first = np.unique(who[is_held], return_index=True)
        caught[waiting[is_held][first]] = held
        is_free[held] = False
    raise _too_few_fish(stock)


def _mark(population: Population, who: np.ndarray, day: int) -> dict[str, Any]:
    """Clips every new fish and tags the legal ones. A fish that lost its tag in the net gets another."""
    batch, scenario = population.stock.batch, population.stock.batch.scenario
    is_recapture = population.is_clipped[who]
    is_dead = happens(batch.rng, scenario.handling_mortality, len(who))
    population.dies_at[who[is_dead]] = day
    population.tag[who[happens(batch.rng, scenario.net_tag_loss, len(who))]] = 0
    gets_tag = population.is_legal_in_spring[who] & (population.tag[who] == 0) & ~is_dead
    population.give_tags(who[gets_tag])
    population.is_clipped[who[~is_dead]] = True
    tag, is_retagged = population.tag[who], gets_tag & is_recapture
    return {
        "is_recapture": is_recapture,
        "tag": blank_unless((tag > 0) & ~is_retagged, tag),
        "tag_reward": np.where(gets_tag, population.has_reward[who] * batch.program.reward, np.nan),
        "is_clipped": population.is_clipped[who],
        "replacement_tag": blank_unless(is_retagged, tag),
        "fate": labels(["dead"], is_dead.astype(int) - 1),
    }


def marks_seen(population: Population, who: np.ndarray, day: np.ndarray | int) -> dict[str, Any]:
    """What someone who examines these fish after the marking writes down."""
    tag, is_clipped = population.tag_borne(who, day), population.is_clipped[who]
    return {"is_recapture": is_clipped, "tag": blank_unless(tag > 0, tag), "is_clipped": is_clipped}


def catch_and_check_marks(lifts: Lifts, population: Population) -> Catch:
    """Day by day, since each day's marks are at large for the next. Only the spring crew gives marks."""
    hauled = lifts.haul(population.stock)
    handle = _mark if lifts.is_spring else marks_seen
    daily_lifts, daily_fish, daily_marks = [], [], []
    for day in lifts.days:
        lift = hauled[lifts.day[hauled] == day]
        who = _catch_for_a_day(lifts, population, lift, day)
        daily_lifts.append(lift)
        daily_fish.append(who)
        daily_marks.append(pd.DataFrame(handle(population, who, day)))
    return Catch(
        population.stock,
        np.concatenate(daily_lifts),
        population.fish[np.concatenate(daily_fish)],
        tallied=hauled[:0],
        marks=pd.concat(daily_marks, ignore_index=True),
    )

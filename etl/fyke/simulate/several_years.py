"""A tagging study of several springs. Between them fish grow, die, are harvested, and are joined by a year class."""

from dataclasses import replace
from datetime import date

import numpy as np
import pandas as pd

from fyke.errors import UsageError
from fyke.simulate.ageing import choose_for_ageing
from fyke.simulate.batch import Batch
from fyke.simulate.draws import blank_unless, each, effects, happens, share
from fyke.simulate.paperwork import add_size_limit, add_survey, add_waters
from fyke.simulate.population import spring_catchability
from fyke.simulate.stock import Fish, Stock

YEARS = "years"  # the survey group


class _OpenPopulation:
    """The living fish of age 1 or more. None is clipped, so one that sheds its tag is taken for a new fish."""

    def __init__(self, stock: Stock) -> None:
        self.stock, self.batch = stock, stock.batch
        self.fish = stock.draw(each(self.batch.rng.poisson(stock.numbers.sum(axis=1))))
        self.catchability = spring_catchability(self.batch, len(self.fish))
        self.tag = np.zeros(len(self.fish), np.int64)  # 0: none

    def _count(self, fish: Fish) -> np.ndarray:
        return np.bincount(fish.lake, minlength=self.batch.n_lakes)

    def _is_legal(self, fish: Fish) -> np.ndarray:
        return self.stock.length_in(fish) >= (self.stock.species.legal_length_in or 0)

    def net(self, day: date) -> None:
        """Measures every fish caught, tags the untagged ones, and ages some of those."""
        batch = self.batch
        who = np.flatnonzero(happens(batch.rng, batch.scenario.capture_chance * self.catchability, len(self.fish)))
        caught, is_new = self.fish[who], self.tag[who] == 0
        self.tag[who[is_new]] = batch.take_tags(int(is_new.sum()))
        length_in, is_aged = self.stock.length_in(caught), np.zeros(len(who), bool)
        if self.stock.species.structure:
            is_aged[is_new] = choose_for_ageing(batch, caught.lake[is_new], length_in[is_new], np.zeros(1, int))
        batch.add_input(
            "fish",
            str(day.year),
            caught.lake,
            species=self.stock.species.name,
            length_in=length_in,
            age=blank_unless(is_aged, caught.age),
            is_recapture=~is_new,
            tag=self.tag[who],
        )

    def _year_class(self) -> Fish:
        stock, batch = self.stock, self.batch
        average = stock.numbers[:, 0] / stock.year_class_strength[:, 0]
        lake = each(batch.rng.poisson(average * effects(batch.rng, batch.scenario.recruitment_cv, batch.n_lakes)))
        return replace(stock.draw(lake), age=np.ones(len(lake), int))

    def live_until_next_spring(self, year: int) -> None:
        """Anglers may keep the fish that will be legal by then, and register them under the next year."""
        stock, batch, rng = self.stock, self.batch, self.batch.rng
        fish = replace(self.fish, age=self.fish.age + 1)
        is_fishable = self._is_legal(fish)
        is_exposed = is_fishable | (not batch.scenario.young_survive_better)
        dies_at = rng.standard_exponential(len(fish)) / stock.natural_mortality[fish.lake]
        hooked_at = rng.standard_exponential(len(fish)) / stock.fishing_mortality[fish.lake].clip(1e-12)
        is_taken = is_exposed & (hooked_at < np.minimum(dies_at, 1))
        survives = ~is_taken & (dies_at >= 1)
        recruits = self._year_class()
        alive, fishable = self._count(fish), self._count(fish[is_fishable])
        harvested = self._count(fish[is_taken & is_fishable])
        is_legal = self._is_legal(self.fish)
        is_newly_legal = is_legal & ((self.fish.age == 1) | ~self._is_legal(replace(fish, age=self.fish.age - 1)))

        keys = {"species": stock.species.name, "year": year}
        registered = {"water_id": batch.water_ids, **keys, "year": year + 1, "harvested": harvested}
        batch.inputs["registered_harvest"].append(pd.DataFrame(registered))
        batch.add_truth(
            "jolly_seber",
            YEARS,
            batch.lakes,
            **keys,
            abundance=alive,
            survival=share(self._count(fish[survives]), alive),
            recruits=self._count(recruits),
        )
        batch.add_truth(
            "multi_year_abundance",
            YEARS,
            batch.lakes,
            **keys,
            abundance=fishable,
            exploitation=share(harvested, fishable),
            recruit_share=share(self._count(fish[is_newly_legal]), self._count(fish[is_legal])),
        )

        self.tag[happens(rng, batch.scenario.tag_loss, len(fish))] = 0
        self.fish = Fish.joined([fish[survives], recruits])
        self.catchability = np.append(self.catchability[survives], spring_catchability(batch, len(recruits)))
        self.tag = np.append(self.tag[survives], np.zeros(len(recruits), np.int64))


def tag_for_years(batch: Batch) -> None:
    """Fills the batch's input and truth tables."""
    populations = [_OpenPopulation(Stock(batch, species)) for species in batch.species if species.is_tagged]
    if not populations:
        raise UsageError("The study several_years needs a species with is_tagged true. Add one to `species`.")
    add_waters(batch)
    start = batch.program.netting_start
    for year in range(start.year, start.year + batch.scenario.tagging_years):
        day = date(year, 1, 1) + (start - date(start.year, 1, 1))
        add_survey(batch, str(year), day, 1, "tagging")
        batch.add_input("survey_groups", str(year), batch.lakes, group_id=batch.survey_id(YEARS, batch.lakes))
        for population in populations:
            add_size_limit(batch, str(year), population.stock.species)
            population.net(day)
            population.live_until_next_spring(year)
    for population in populations:
        add_size_limit(batch, YEARS, population.stock.species)

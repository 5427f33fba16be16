"""Making and printing the plan for a tagging survey, from the warehouse or from figures given."""

import json
import math
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from fyke.console import print_table
from fyke.database import Connection
from fyke.errors import FykeError, UsageError
from fyke.planning.sample_sizes import Prior, expected_precision, predict_from_area, robson_regier_sample
from fyke.report.numbers import PERCENT, TENTHS, WHOLE
from fyke.report.results import fetch
from fyke.resources import read_seed
from fyke.warehouse import connect
from fyke.words import listed, suggestion

Rows = list[dict[str, Any]]
FRACTIONS_MARKED = (0.02, 0.05, 0.1, 0.2, 0.3, 0.5)


@dataclass(frozen=True)
class PlanRequest:
    place: str | None
    species: str
    acres: float | None
    population: float | None
    regression: str | None
    fraction: float
    marked: int | None
    marked_per_crew: int | None
    exploitation: float
    share_examined: float
    accuracy: float
    confidence: float
    age_goal: int


def _species_named(name: str, known: Rows) -> str:
    names = {
        alias.strip().lower(): row["species"]
        for row in known
        for alias in [*(row["aliases"] or "").split(";"), row["scientific_name"] or "", row["species"] + "s"]
        if alias
    } | {row["species"]: row["species"] for row in known}
    if name.strip().lower() not in names:
        raise FykeError(f"'{name}' is not a known species.{suggestion(name, names)}")
    return names[name.strip().lower()]


def _find_place(warehouse: Connection, place: str) -> tuple[dict[str, Any], list[str]]:
    """The water, and the surveys to draw on, latest first: the one named, or all of the water's."""
    surveys = fetch(warehouse, "select survey_id, water_id from surveys order by start_date desc, survey_id")
    waters = {row["water_id"]: row for row in fetch(warehouse, "select water_id, area_acres from waters")}
    named = [row for row in surveys if row["survey_id"] == place and place not in waters]
    if named:
        return waters[named[0]["water_id"]], [place]
    if place in waters:
        return waters[place], [row["survey_id"] for row in surveys if row["water_id"] == place]
    known = [*waters, *(row["survey_id"] for row in surveys)]
    raise FykeError(f"The warehouse has no water or survey '{place}'.{suggestion(place, known)}")


def _latest_estimate(warehouse: Connection, survey_ids: list[str], species: str) -> list[Prior]:
    rows = fetch(
        warehouse,
        """select size_class, method || ' estimate of ' || survey_id as source, abundance as population
        from abundance
        where list_contains($1::varchar[], survey_id) and species = $2 and is_reliable
            and method in ('chapman', 'schumacher_eschmeyer') and size_class in ('legal', 'all')
        order by list_position($1::varchar[], survey_id), size_class desc, method
        limit 1""",
        survey_ids,
        species,
    )
    return [Prior(**row) for row in rows]


def _fish_to_age(warehouse: Connection, survey_ids: list[str], species: str, goal: int) -> Rows:
    """By sex where crews sexed fish. No more can be aged than were caught."""
    return fetch(
        warehouse,
        """with latest as (
            select * from length_frequency
            where list_contains($1::varchar[], survey_id) and species = $2
            qualify rank() over (order by list_position($1::varchar[], survey_id)) = 1
        )
        select survey_id, sex, length_bin_in::double as length_bin_in, length_bin_mm::double as length_bin_mm,
            n_fish as caught, n_aged as aged, greatest($3 - n_aged, 0) as short_of_goal,
            greatest(least($3, n_fish) - n_aged, 0) as more_to_age
        from latest
        where (sex = 'all') != exists (select 1 from latest where sex in ('male', 'female'))
        order by sex, length_bin_mm""",
        survey_ids,
        species,
        goal,
    )


def _precision_row(request: PlanRequest, population: float, marked: float) -> dict[str, Any]:
    examined = population * request.exploitation * request.share_examined
    row = {
        "fraction_marked": marked / population,
        "fish_to_mark": marked,
        "expected_recaptures": examined * marked / population,
        "precision": expected_precision(population, marked, examined),
        "fish_to_examine": robson_regier_sample(population, marked, request.accuracy, request.confidence),
    }
    return row | ({"crews": math.ceil(marked / request.marked_per_crew)} if request.marked_per_crew else {})


def _marking_plan(request: PlanRequest, priors: list[Prior]) -> dict[str, Any]:
    population = priors[0].population
    if not 2 <= population <= 1e12:
        raise FykeError(f"A population of {population:,.0f} ({priors[0].source}) is out of range. Give --population.")
    marked = request.marked or request.fraction * population
    if marked >= population:
        raise UsageError(
            f"--marked is {marked:,}, but the population is {population:,.0f}. Give a larger --population."
        )
    return {
        "goals": [{**vars(prior), "tagging_goal": request.fraction * prior.population} for prior in priors],
        "expected_examined": population * request.exploitation * request.share_examined,
        "planned": _precision_row(request, population, marked),
        "precision": [_precision_row(request, population, share * population) for share in FRACTIONS_MARKED],
    }


def make_plan(request: PlanRequest, workspace: Path | None) -> dict[str, Any]:
    """The first prior is the one planned for: the figure given, else a regression named, else the water's own."""
    estimates: list[Prior] = []
    ageing: Rows = []
    if request.place is None:
        request = replace(request, species=_species_named(request.species, read_seed("known_species")))
    else:
        with closing(connect(workspace)) as warehouse:
            species = _species_named(request.species, fetch(warehouse, "select * from species"))
            water, survey_ids = _find_place(warehouse, request.place)
            request = replace(request, species=species, acres=request.acres or water["area_acres"])
            estimates = _latest_estimate(warehouse, survey_ids, species)
            ageing = _fish_to_age(warehouse, survey_ids, species, request.age_goal)

    predictions = predict_from_area(request.species, request.acres, request.regression) if request.acres else []
    if request.regression and not predictions:
        models = [f"{row['model_id']} ({row['species']})" for row in read_seed("area_regressions")]
        raise UsageError(f"--regression needs an area and, for the species, one of {listed(models)}.")
    given = [Prior("as given", "--population", request.population)] if request.population else []
    priors = given + (predictions + estimates if request.regression else estimates + predictions)
    if not priors and not ageing:
        raise FykeError(f"There is nothing to plan from. {_how_to_give_a_population(request.species)}")
    marking = _marking_plan(request, priors) if priors else {"goals": []}
    return {"species": request.species, "acres": request.acres, **marking, "ageing": ageing}


def _how_to_give_a_population(species: str) -> str:
    return f"Give --population, a guess at the number of {species}. For walleye, --acres or a water's area will do."


# Rounded as in the reports, so that one estimate is not printed as two numbers.
_SHOWN: dict[str, Callable[[float], str]] = {
    "population": WHOLE,
    "tagging_goal": WHOLE,
    "fraction_marked": PERCENT,
    "fish_to_mark": WHOLE,
    "expected_recaptures": TENTHS,
    "precision": lambda share: f"+/- {PERCENT(share)}",
    "fish_to_examine": WHOLE,
}


def _print_rows(title: str, rows: Rows) -> None:
    print(f"{title}\n")
    print_table(
        [name.replace("_", " ") for name in rows[0]],
        ([_SHOWN[name](value) if name in _SHOWN else value for name, value in row.items()] for row in rows),
    )
    print()


def print_plan(request: PlanRequest, plan: dict[str, Any], as_json: bool) -> None:
    if as_json:
        print(json.dumps(plan, indent=2))
        return
    if plan["goals"]:
        planned = plan["planned"]
        _print_rows(f"Tagging goal for {plan['species']}: {request.fraction * 100:g}% of the population", plan["goals"])
        print(
            f"With {WHOLE(planned['fish_to_mark'])} of {WHOLE(plan['goals'][0]['population'])} marked, examine "
            f"{WHOLE(planned['fish_to_examine'])} fish to be within {request.accuracy * 100:g}% of the truth with "
            f"{request.confidence * 100:g}% confidence (Robson-Regier).\n"
        )
        _print_rows(
            f"Precision (2 SE) if anglers take {request.exploitation * 100:g}% and the clerk examines "
            f"{request.share_examined * 100:g}% of the harvest, which is {WHOLE(plan['expected_examined'])} fish",
            plan["precision"],
        )
    else:
        print(f"No tagging goal. {_how_to_give_a_population(plan['species'])}\n")
    if plan["ageing"]:
        _print_rows(f"Fish to age, for a goal of {request.age_goal} per length group and sex", plan["ageing"])

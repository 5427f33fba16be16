"""Finding a population's yield parameters in the warehouse."""

from dataclasses import fields
from typing import Any

from fyke.database import Connection, scalar
from fyke.errors import FykeError
from fyke.report.results import fetch
from fyke.what_if.rules import Rule
from fyke.words import listed, suggestion

# A row of yield_parameters.
Population = dict[str, Any]

_POOLS = "select list(survey_id) from (select survey_id from surveys union select group_id from survey_groups)"
_SPECIES = """
    select species from species
    where list_has_any(
        [species, lower(scientific_name)] || [trim(alias) for alias in string_split(lower(aliases), ';')],
        [$name, regexp_replace($name, 's$', ''), regexp_replace($name, 'es$', '')]
    )
    order by species != $name, species"""


def find_population(warehouse: Connection, survey_id: str, name: str) -> Population:
    if not scalar(warehouse, "select count(*) from duckdb_tables() where table_name = 'yield_parameters'"):
        raise FykeError("This warehouse was built without the yield model. Run `fyke build` again.")
    ids = scalar(warehouse, _POOLS)
    if survey_id not in (ids or ()):
        raise FykeError(
            f"The warehouse has no survey or group '{survey_id}'.{suggestion(survey_id, ids or ())} To list those "
            'that can be modelled: fyke sql "select survey_id, species from yield_parameters where has_model"'
        )
    spelled = " ".join(name.lower().replace("_", " ").split())
    species = scalar(warehouse, _SPECIES, {"name": spelled}) or spelled
    rows = fetch(warehouse, "select * from yield_parameters where survey_id = ? order by species", survey_id)
    populations = {row["species"]: row for row in rows}
    if species not in populations:
        has = f"It has: {listed(populations, 20)}." if populations else "It has no fish with lengths, weights or ages."
        raise FykeError(f"{survey_id} has no '{species}'.{suggestion(species, populations)} {has}")
    if not (population := populations[species])["has_model"]:
        missing = "".join(f"\n  - {reason}" for reason in population["status"].split("; "))
        raise FykeError(
            f"Cannot model {species} in {survey_id}:{missing}\nLoad the data or those settings, then run `fyke build`."
        )
    return population


def todays_rule(population: Population) -> Rule:
    return Rule(**{field.name: population[field.name] for field in fields(Rule)})

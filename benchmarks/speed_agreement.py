"""Compares the per-survey script's numbers with a warehouse's.

Usage: speed_agreement.py SCRIPT_OUTPUT_FOLDER WAREHOUSE
"""

import json
import sys
from dataclasses import asdict, dataclass
from pathlib import Path

import duckdb

EXACT = 1e-9
# SciPy stops when the sum of squares settles to 1e-8, which leaves the parameters of a flat fit less sure.
ITERATED = 1e-3


@dataclass(frozen=True)
class Comparison:
    table: str
    rows: str  # which of the warehouse's rows the script also gives
    keys: str
    columns: tuple[str, ...]
    tolerance: float = EXACT


SEXES = "sex in ('all', 'male', 'female')"
COMPARISONS = (
    Comparison("cpue", "true", "gear, effort_unit, species", ("cpue", "cpue_se")),
    Comparison("catch_at_age", f"{SEXES} and age is not null and catch > 0", "species, sex, age", ("catch",)),
    Comparison("mortality", f"{SEXES} and method = 'catch_curve'", "species, sex", ("z", "z_se")),
    Comparison("growth", f"{SEXES} and method = 'individual'", "species, sex", ("linf_in", "k", "t0"), ITERATED),
    Comparison(
        "abundance", "size_class = 'all' and method = 'schumacher_eschmeyer'", "species", ("abundance", "abundance_se")
    ),
    Comparison("creel_effort_totals", "scope = 'survey'", "", ("angler_hours",)),
    Comparison("creel_harvest_totals", "scope = 'survey'", "species", ("harvested", "released")),
)


@dataclass(frozen=True)
class Agreement:
    figure: str
    n_compared: int
    n_different: int  # a figure that only one side gives is different
    examples: list[str]


def _compare(warehouse: duckdb.DuckDBPyConnection, output: Path, comparison: Comparison, column: str) -> Agreement:
    keys = f"survey_id, {comparison.keys}".rstrip(", ")
    query = f"""
        with ours as (
            select {keys}, {column} as fyke from {comparison.table}
            where {comparison.rows} and survey_id in (select survey_id from read_csv($surveys, union_by_name = true))
        ),
        theirs as (select {keys}, {column} as script from read_csv($script)),
        pairs as (
            select *, coalesce(abs(fyke - script) > $tolerance * greatest(abs(script), 1), true) as differs
            from ours full join theirs using ({keys})
            where coalesce(fyke, script) is not null
        )
        select count(*), count(*) filter (differs),
            min(concat_ws(' ', {keys}, 'Fyke', fyke, 'script', script), 3) filter (differs)
        from pairs"""
    parameters = {
        "script": str(output / f"{comparison.table}.csv"),
        "surveys": [str(output / "cpue.csv"), str(output / "creel_effort_totals.csv")],
        "tolerance": comparison.tolerance,
    }
    n_compared, n_different, examples = warehouse.execute(query, parameters).fetchall()[0]
    return Agreement(f"{comparison.table}.{column}", n_compared, n_different, examples or [])


def compare(output: Path, warehouse: Path) -> list[Agreement]:
    """Covers the surveys that the script was given."""
    with duckdb.connect(warehouse, read_only=True) as connection:
        return [_compare(connection, output, item, column) for item in COMPARISONS for column in item.columns]


if __name__ == "__main__":
    print(json.dumps([asdict(agreement) for agreement in compare(*map(Path, sys.argv[1:]))]))

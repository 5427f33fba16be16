"""Comparing a warehouse with the truth."""

from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
from benchmarks.accuracy.design import Arm

from fyke.database import literal

# The subjects that each file of estimates/ gives, in the order of the tables. A row is one survey, quantity and method.
# The truth drives each join, so that a survey with no estimate is counted as one. `place` orders a file's quantities.
SUBJECTS = {
    "cpue": {"cpue"},
    "sizes": {"sizes"},
    "ages": {"ages", "sexes"},
    "growth": {"growth"},
    "mortality": {"mortality"},
    "abundance": {"abundance", "adults"},
    "exploitation": {"exploitation", "tags"},
    "rates": {"rates"},
    "tags": {"tags", "tag_loss"},
    "yield": {"yield"},
    "creel": {"effort", "harvest"},
    "register": {"register"},
    "removal": {"removal"},
    "years": {"jolly_seber", "multi_year"},
    "effects": {"homing", "stocking", "trend"},
}
_COLUMNS = """
    file integer, survey_id varchar, subject varchar, place integer, quantity varchar, method varchar,
    truth double, estimate double, lower double, upper double
"""


@dataclass(frozen=True)
class Results:
    summary: pd.DataFrame
    sample_sizes: pd.DataFrame


def _sql(name: str) -> str:
    return (Path(__file__).parent / f"{name}.sql").read_text(encoding="utf-8")


def compare(folder: Path, arms: list[Arm]) -> Results:
    with duckdb.connect(folder / "workspace" / "warehouse.duckdb", read_only=True) as warehouse:
        for table in {path.stem for path in folder.glob("*-truth/*.csv")}:
            files = literal(folder / "*-truth" / f"{table}.csv")
            warehouse.execute(f"create temp table truth_{table} as from read_csv({files}, union_by_name = true)")
        warehouse.execute("create temp macro arm_of(survey_id) as regexp_extract(survey_id, '^[a-z]+')")
        warehouse.execute(f"create temp table estimates ({_COLUMNS})")
        for position, (name, subjects) in enumerate(SUBJECTS.items()):
            if any(subjects.intersection(arm.shows) for arm in arms):
                warehouse.execute(f"insert into estimates select {position}, * from ({_sql(f'estimates/{name}')})")
        summary, sample_sizes = (warehouse.sql(_sql(name)).df() for name in ("summary", "sample_sizes"))
    shown = [summary[(summary.arm == arm.name) & summary.subject.isin(arm.shows)] for arm in arms]
    return Results(pd.concat(shown), sample_sizes)

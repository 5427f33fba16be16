"""Comparing a warehouse with the truth."""

from dataclasses import dataclass
from pathlib import Path

import duckdb
import pandas as pd
from benchmarks.accuracy.design import Arm

from fyke.database import literal
from fyke.simulate.run import TRUTH_TABLES


@dataclass(frozen=True)
class Results:
    summary: pd.DataFrame
    sample_sizes: pd.DataFrame


def _sql(name: str) -> str:
    return Path(__file__).with_name(f"{name}.sql").read_text(encoding="utf-8")


def compare(folder: Path, arms: list[Arm]) -> Results:
    with duckdb.connect(folder / "workspace" / "warehouse.duckdb", read_only=True) as warehouse:
        for table in TRUTH_TABLES:
            files = literal(folder / "*-truth" / f"{table}.csv")
            warehouse.execute(f"create temp table truth_{table} as from read_csv({files}, union_by_name = true)")
        warehouse.execute("create temp macro arm_of(survey_id) as regexp_extract(survey_id, '^[a-z]+')")
        warehouse.execute(f"create temp table estimates as {_sql('estimates')}")
        summary, sample_sizes = (warehouse.sql(_sql(name)).df() for name in ("summary", "sample_sizes"))
    shown = [summary[(summary.arm == arm.name) & summary.subject.isin(arm.shows)] for arm in arms]
    return Results(pd.concat(shown), sample_sizes)

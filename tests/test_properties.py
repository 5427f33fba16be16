"""Seeded properties that every estimate must have.

One warehouse holds the demo lake several times over, each written another way, among lakes of random rows.
"""

import math
import os
import random
import shutil
from decimal import Decimal

import pytest
import yaml

from fyke.building.build import BUILD_ARGUMENTS
from fyke.building.dbt_process import run_dbt
from fyke.console import quiet
from fyke.workspace import Workspace
from support.cli import run_fyke
from support.odd_records import add_odd_lake
from support.records import Database, Records
from support.shared import REPOSITORY, read_rows

pytestmark = pytest.mark.xdist_group("demo")

FIRST_SEED, N_ODD_LAKES = map(int, os.environ.get("FYKE_ODD_LAKES", "0,40").split(","))
FORMS = ("plain", "shuffled", "split", "metric")
ID_COLUMNS = ("survey_id", "marking_survey_id", "water_id")
SPLIT_TABLES = ("fish", "ages", "tag_returns", "creel_counts", "creel_catch", "creel_fish")
# These describe loads, or place a survey among the others.
NOT_OWN_ESTIMATES = ("data_issues", "estimate_changes", "survey_settings", "survey_metrics", "survey_percentiles")


def in_millimetres(row):
    def convert(inches):
        return inches and Decimal(inches) * Decimal("25.4")

    if row.get("name", "").endswith("_in"):
        return {**row, "name": row["name"][:-2] + "mm", "value": convert(row["value"])}
    return {
        "length_mm" if key == "length_in" else key: convert(value) if key == "length_in" else value
        for key, value in row.items()
    }


def add_demo_lake(records, second_files, form):
    surveys = [row["survey_id"] for row in read_rows(REPOSITORY / "examples" / "demo" / "surveys.csv")]
    for path in sorted((REPOSITORY / "examples" / "demo").glob("*.csv")):
        rows = read_rows(path)
        if path.stem in ("settings", "holidays"):
            rows = [
                {**row, "survey_id": one}
                for row in rows
                for one in ([row["survey_id"]] if row.get("survey_id") else surveys)
            ]
        rows = [
            {key: f"{form}:{value}" if key in ID_COLUMNS and value else value for key, value in row.items()}
            for row in rows
        ]
        if form == "shuffled":
            random.Random(1).shuffle(rows)
        if form == "metric":
            rows = [in_millimetres(row) for row in rows]
        if form == "split" and path.stem in SPLIT_TABLES:
            # Readings of a fish in the second file cannot be loaded before it.
            cut = 0 if path.stem == "ages" else len(rows) // 2
            second_files.add(path.stem, *rows[cut:])
            rows = rows[:cut]
        records.rows[path.stem] += rows


@pytest.fixture(scope="module")
def mixed(empty_workspace, tmp_path_factory):
    root = tmp_path_factory.mktemp("properties")
    folder = shutil.copytree(empty_workspace, root / "workspace")
    first, second, odd = (Records(folder, root / name) for name in ("first", "second", "odd"))
    for form in FORMS:
        add_demo_lake(first, second, form)
    for seed in range(FIRST_SEED, FIRST_SEED + N_ODD_LAKES):
        add_odd_lake(odd, seed)
    first.commit()
    second.commit("--append")
    odd.commit("--skip-bad-rows")
    run_fyke("build", "--workspace", folder)
    return Database(folder / "warehouse.duckdb", is_final=True)


def own_estimates(warehouse, prefix):
    """Every estimate of the demo lake, by table, with the prefix taken off its ids."""
    tables = warehouse.query("""
        select table_name from duckdb_columns() where not internal group by all
        having bool_or(column_name = 'survey_id') and not bool_or(column_name = 'source_row')""")

    def without_prefix(row):
        return {key: value.replace(prefix, "") if isinstance(value, str) else value for key, value in row.items()}

    return {
        name: [
            without_prefix(row)
            for row in warehouse.query(f"from {name} where starts_with(survey_id, ?) order by all", prefix + "demo-")
        ]
        for name in (table["table_name"] for table in tables)
        if name not in NOT_OWN_ESTIMATES
    }


def is_same(one, other):
    if isinstance(one, float) and isinstance(other, float):
        return math.isclose(one, other, rel_tol=1e-6, abs_tol=1e-9)
    return one == other


def assert_same(found, expected):
    assert sum(map(len, expected.values())) > 1000
    assert {table: len(found[table]) for table in expected} == {table: len(rows) for table, rows in expected.items()}
    differences = {
        f"{table}.{column}": (row[column], value)
        for table, rows in expected.items()
        for row, right in zip(found[table], rows, strict=True)
        for column, value in right.items()
        if not is_same(row[column], value)
    }
    assert not differences, differences


@pytest.mark.parametrize("form", FORMS[1:])
def test_how_the_rows_are_written_changes_no_estimate(mixed, form):
    assert_same(own_estimates(mixed, f"{form}:"), own_estimates(mixed, "plain:"))


def test_other_surveys_never_change_a_surveys_own_estimates(mixed, demo):
    alone = own_estimates(demo.warehouse, "")
    among_others = {table: rows for table, rows in own_estimates(mixed, "plain:").items() if rows}
    # Each odd lake loads a growth standard, against which every survey rightly gets an index too.
    for tables in (alone, among_others):
        tables["growth_index"] = [row for row in tables["growth_index"] if "odd-" not in (row["standard"] or "odd-")]
    assert_same(alone, among_others)


def in_a_fixed_order(warehouse, table):
    """Sorted by the exact columns first, since sums in another order differ in their last digits."""
    columns = warehouse.query(
        f"select column_name from (describe {table}) order by column_type = 'DOUBLE', column_name"
    )
    return warehouse.query(f"""from {table} order by {", ".join(f'"{row["column_name"]}"' for row in columns)}""")


def test_building_in_batches_of_surveys_changes_no_table(mixed, tmp_path, monkeypatch):
    monkeypatch.setenv("FYKE_BATCH_ROWS", "20000")
    run_dbt(Workspace(mixed.path.parent), tmp_path, BUILD_ARGUMENTS, quiet)
    assert Database(tmp_path / "scratch.duckdb").value("select count(*) from int_survey_batches") >= 4
    batched = Database(tmp_path / "warehouse.duckdb", is_final=True)
    # The copies of the demo lake tie, so their ranks and spread are the fits' rounding. These tables are not batched.
    among_waters = {"survey_percentiles", "statewide_summary", "regional_summary"}
    tables = {row["table_name"] for row in batched.query("select table_name from duckdb_tables()")} - among_waters
    assert_same(*({table: in_a_fixed_order(warehouse, table) for table in tables} for warehouse in (batched, mixed)))


def test_whatever_loads_builds_without_infinity_or_nan(mixed):
    assert mixed.value("select count(*) from fish where survey_id like 'odd%'") > 20 * N_ODD_LAKES
    columns = mixed.query(
        "select table_name, column_name from duckdb_columns() where data_type = 'DOUBLE' and not internal"
    )
    searches = (
        f"""(select '{table}.{name}' as name from {table} where not isfinite("{name}") limit 1)"""
        for table, name in map(dict.values, columns)
    )
    assert mixed.query(" union all ".join(searches)) == []


def test_a_missing_estimate_has_a_reason(mixed):
    for path in (REPOSITORY / "models" / "marts").rglob("*.yml"):
        for model in yaml.safe_load(path.read_text(encoding="utf-8")).get("models", ()):
            if estimate := model.get("config", {}).get("meta", {}).get("estimate"):
                unexplained = f"status is null or (status = 'ok' and \"{estimate}\" is null)"
                assert mixed.query(f"from {model['name']} where {unexplained} limit 1") == [], model["name"]

"""`fyke demo`, and the example files behind it."""

import csv
import shlex
import shutil
from pathlib import Path

import pytest

from fyke import demo as demo_module
from fyke.shell_words import shell_path
from support.cli import run_fyke
from support.records import Database
from support.shared import REPOSITORY
from support.simulated import contents

EXAMPLES = REPOSITORY / "examples"


def truth(table, **where):
    with (EXAMPLES / "demo-truth" / f"{table}.csv").open(encoding="utf-8", newline="") as file:
        (row,) = [row for row in csv.DictReader(file) if where.items() <= row.items()]
    return row


def test_the_example_files_are_what_the_simulator_makes(tmp_path):
    run_fyke("simulate", tmp_path / "demo", "--scenario", "demo")
    for folder in ("demo", "demo-truth"):
        assert contents(tmp_path / folder) == contents(EXAMPLES / folder), "see examples/README.md to make them again"


def test_the_demo_prints_a_cpue_table_and_says_that_it_is_simulated(demo):
    title, _, header, _, *rows = demo.run.stdout.splitlines()
    assert "(simulated)" in title
    assert header.split() == ["species", "n_efforts", "total_catch", "cpue", "cpue_se"]
    assert len(rows) == 10
    assert demo.warehouse.one("waters", water_id="demo")["is_simulated"]
    assert contents(demo.workspace / "examples" / "demo") == contents(EXAMPLES / "demo")


def test_the_suggested_queries_work_as_pasted(demo):
    commands = [line.strip() for line in demo.run.stderr.splitlines() if line.startswith("    fyke sql")]
    assert len(commands) >= 4
    for command in commands:
        assert not set(command) & set("$%!`")
        assert len(run_fyke(*shlex.split(command)[1:]).stdout.splitlines()) > 3


def test_the_example_lakes_only_data_issues_are_readers_who_differ_and_spring_marks_in_summer_nets(demo):
    issues = demo.warehouse.query("select distinct issue from data_issues where survey_id like 'demo-%'")
    assert {row["issue"].replace("_", " ") for row in issues} == {"readers disagree", "earlier marks left out of sizes"}


SPRING_WALLEYE = {"survey_id": "demo-spring", "species": "walleye"}
CREEL_YEAR = {"survey_id": "demo-creel", "scope": "year"}


@pytest.mark.parametrize(
    ("table", "column", "keys", "method"),
    [
        ("cpue", "cpue", {**SPRING_WALLEYE, "gear": "fyke net"}, None),
        ("growth", "linf_mm", {**SPRING_WALLEYE, "sex": "female"}, "individual"),
        ("abundance", "abundance", {**SPRING_WALLEYE, "size_class": "legal"}, "chapman"),
        ("abundance", "abundance", {**SPRING_WALLEYE, "size_class": "legal"}, "schumacher_eschmeyer"),
        ("exploitation", "exploitation", SPRING_WALLEYE, "reward_tags"),
        ("exploitation", "exploitation", SPRING_WALLEYE, "harvest_over_single_census"),
        ("creel_effort_totals", "angler_hours", CREEL_YEAR, None),
        ("creel_harvest_totals", "harvested", {**CREEL_YEAR, "species": "walleye"}, None),
    ],
)
def test_headline_estimates_are_within_three_standard_errors_of_the_truth(demo, table, column, keys, method):
    found = demo.warehouse.one(table, **keys, **({"method": method} if method else {}))
    assert found[column] == pytest.approx(float(truth(table, **keys)[column]), abs=3 * found[f"{column}_se"])


def test_running_again_loads_nothing_twice_and_keeps_the_users_edits(demo, tmp_path, monkeypatch):
    folder = shutil.copytree(demo.workspace, tmp_path / "fyke-demo")
    edited = folder / "examples" / "demo" / "waters.csv"
    edited.write_text("mine")
    before = Database(folder / "records.duckdb").everything()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("FYKE_WORKSPACE", str(tmp_path / "real data"))
    # The same records give the same warehouse, and a second build would only slow the tests.
    monkeypatch.setattr(demo_module, "build_warehouse", lambda *_, **__: None)
    run = run_fyke("demo")
    assert run.stdout == demo.run.stdout
    assert "fyke sql --workspace fyke-demo " in run.stderr
    assert Database(folder / "records.duckdb").everything() == before
    assert edited.read_text() == "mine"
    assert not (tmp_path / "real data").exists()


@pytest.mark.parametrize("words", [["demo", "{}"], ["demo", "--workspace", "{}"], ["--workspace", "{}", "demo"]])
def test_a_workspace_with_the_users_own_data_is_left_alone(words, workspace, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "waters.csv").write_text("water_id\nmine\n")
    run_fyke("load", tmp_path / "waters.csv")
    before = Database(workspace / "records.duckdb").everything()
    run = run_fyke(*(word.format(workspace) for word in words), expect=1)
    assert "not from this version's demo (waters.csv)" in run.stderr
    assert Database(workspace / "records.duckdb").everything() == before


@pytest.mark.parametrize(
    ("path", "windows", "expected"),
    [
        ("fyke-demo", True, "fyke-demo"),
        ("Fish & Wildlife", True, '"Fish & Wildlife"'),
        ("Fish & Wildlife", False, "'Fish & Wildlife'"),
    ],
)
def test_paths_are_quoted_for_the_users_shell(path, windows, expected):
    assert shell_path(Path(path).resolve(), windows=windows) == expected


def test_returns_by_length_start_at_the_smallest_tagged_fish(demo):
    """Only legal walleye, 15 inches and over, were tagged. Smaller ones were clipped."""
    query = (
        "select min(length_from_in) from tag_returns_by_length where survey_id = 'demo-spring' and species = 'walleye'"
    )
    assert demo.warehouse.value(query) == 15

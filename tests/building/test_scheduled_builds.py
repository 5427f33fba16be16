"""Real builds, as a scheduler would run them."""

import json

import pytest

from support.cli import run_fyke
from support.records import Database
from support.small_lake import other_program, start_fyke


def add_model(workspace, name, sql):
    (workspace / "models").mkdir(exist_ok=True)
    (workspace / "models" / f"{name}.sql").write_text(sql)


def test_a_night_with_a_corrected_file_a_reader_and_a_second_build(built, tmp_path):
    (inbox := tmp_path / "inbox").mkdir()
    (inbox / "fish.csv").write_text("survey_id,effort_id,species,count\nS,1,walleye,6\nS,2,walleye,2\n")
    add_model(built, "doubled", "select 2 * cpue as doubled from {{ ref('cpue') }}")
    command = ("build", "--inbox", inbox, "--replace", "--if-changed", "--json")
    with other_program(built / "warehouse.duckdb", read_only=True) as ask, start_fyke(*command) as first:
        next(line for line in first.stderr if "starting dbt" in line)
        assert "Another Fyke command" in run_fyke("build", expect=1).stderr
        assert run_fyke("sql", "select cpue from cpue", "-f", "csv").stdout == "cpue\n3.0\n"
        waited = run_fyke("build", "--if-changed", "--json", "--wait", 900)
        stdout, stderr = first.communicate()
        assert first.returncode == 0, stderr
        assert ask("select cpue from cpue") == "[(3.0,)]"

    assert json.loads(waited.stdout)["status"] == "unchanged"
    summary = json.loads(stdout)
    assert (summary["status"], summary["build_id"], summary["new_load_ids"]) == ("built", 2, [2])
    assert "\x1b" not in stderr
    warehouse = Database(built / "warehouse.duckdb")
    assert warehouse.rows("doubled") == [{"doubled": 8}]
    change = warehouse.one("estimate_changes", table_name="cpue", column_name="cpue")
    assert (change["survey_id"], change["species"], change["old_value"], change["new_value"]) == ("S", "walleye", 3, 4)
    assert change["relative_change"] == pytest.approx(1 / 3)
    assert [row["load_ids"] for row in warehouse.rows("builds")] == [[1], [1, 2]]
    assert json.loads(run_fyke(*command).stdout)["status"] == "unchanged"


def test_a_failed_build_names_the_model_and_leaves_the_last_warehouse(built):
    before = (built / "warehouse.duckdb").read_bytes()
    add_model(built, "broken", "select no_such_column from range(1)")
    run = run_fyke("build", "--if-changed", "--json", expect=1)
    assert "model broken" in run.stderr
    assert "no_such_column" in run.stderr
    assert json.loads(run.stdout)["status"] == "failed"
    assert (built / "warehouse.duckdb").read_bytes() == before


def test_killing_a_build_stops_dbt_and_frees_the_records(built, tmp_path):
    with start_fyke("build") as process:
        next(line for line in process.stderr if "step 21" in line)
        process.kill()
    (tmp_path / "waters.csv").write_text("water_id\nL2\n")
    run_fyke("load", tmp_path / "waters.csv")
    assert Database(built / "warehouse.duckdb").one("cpue")["cpue"] == 3


def test_the_documentation_page_carries_columns_and_lineage(built, tmp_path):
    run_fyke("docs", "--output", tmp_path / "docs.html")
    page = (tmp_path / "docs.html").read_text(encoding="utf-8")
    assert '"model.fyke.cpue"' in page
    assert '"parent_map"' in page
    assert "The row's number there, as a spreadsheet shows it." in page

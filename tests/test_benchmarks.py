"""The benchmark's per-survey script shares no code with Fyke, so it checks our numbers."""

import csv
import json
import shutil
import subprocess
import sys

import pytest

from fyke.resources import PROJECT_ROOT

BENCHMARKS = PROJECT_ROOT / "benchmarks"
DEMO_FILES = PROJECT_ROOT / "examples" / "demo"


def run_script(name, *arguments):
    command = [sys.executable, BENCHMARKS / name, *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def agreement(output, demo):
    printed = run_script("speed_agreement.py", output, demo.workspace / "warehouse.duckdb")
    return {item["figure"]: item for item in json.loads(printed)}


def read_rows(path):
    with path.open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def script_output(tmp_path_factory):
    output = tmp_path_factory.mktemp("script")
    run_script("baselines/per_survey.py", DEMO_FILES, output)
    return output


def test_the_pandas_script_gives_the_warehouses_numbers(script_output, demo):
    figures = agreement(script_output, demo)
    assert {name: item["examples"] for name, item in figures.items() if item["n_different"]} == {}
    assert figures
    assert [name for name, item in figures.items() if not item["n_compared"]] == []


def test_a_wrong_or_missing_number_is_a_disagreement(script_output, demo, tmp_path):
    output = shutil.copytree(script_output, tmp_path / "altered")
    _missing, wrong, *rest = read_rows(output / "mortality.csv")
    with (output / "mortality.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(wrong))
        writer.writeheader()
        writer.writerows([{**wrong, "z": float(wrong["z"]) + 1e-6}, *rest])
    assert agreement(output, demo)["mortality.z"]["n_different"] == 2


def test_replicas_are_the_same_rows_under_new_ids(tmp_path):
    run_script("speed_replicas.py", DEMO_FILES, tmp_path / "twice", "2")
    original = read_rows(DEMO_FILES / "creel_catch.csv")
    expected = [{**row, "survey_id": copy + row["survey_id"]} for copy in "12" for row in original]
    assert read_rows(tmp_path / "twice" / "creel_catch.csv") == expected

"""`fyke plan`. The reports' own plans are in tests/published."""

import json
import shutil

import pytest

from support.cli import run_fyke
from support.marks import add_fish, add_two_samples


def add_records(records):
    add_two_samples(records, "plan-lake", 99, 99, 9, area_acres=500)
    add_fish(
        records,
        "plan-lake",
        {"length_in": 15, "count": 30},
        {"length_in": 15, "count": 4, "age": 4},
        {"length_in": 16, "count": 3},
        {"length_in": 17, "count": 25, "age": 5},
        sex="male",
    )


def plan(*arguments):
    return json.loads(run_fyke("plan", *arguments, "--format", "json").stdout)


def test_a_half_is_rounded_up_as_in_the_reports():
    assert "With 224 of 2,237 marked" in run_fyke("plan", "--population", "2236.5").stdout


def test_precision_follows_the_chapman_variance():
    # 250 fish examined and 25 recaptures.
    planned = plan("--population", 10_000, "--share-examined", 0.1)["planned"]
    assert planned["precision"] == pytest.approx(2 * (225 / (251 * 27)) ** 0.5)


def test_text_names_the_goal_and_the_sample():
    text = run_fyke("plan", "--acres", 2794, "--species", "Walleyes", "--marked", 1097, "--population", 4000).stdout
    assert "With 1,097 of 4,000 marked, examine 177 fish" in text
    assert "michigan-legal-2011" in text


def test_a_water_is_planned_from_its_estimate_and_aged_fish(warehouse, workspace):
    shutil.copy(warehouse.path, workspace / "warehouse.duckdb")
    made = plan("plan-lake")
    assert (made["acres"], made["goals"][0]["population"], made["planned"]["fish_to_mark"]) == (500, 1000, 100)
    assert [(row["length_bin_in"], row["short_of_goal"], row["more_to_age"]) for row in made["ageing"]] == [
        (15, 16, 16),
        (16, 20, 3),
        (17, 0, 0),
    ]
    assert "Did you mean 'plan-lake'" in run_fyke("plan", "plan-lak", expect=1).stderr


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        ("", 1, "--population"),
        ("--acres 100 --species bluegill", 1, "--population"),
        ("--acres 100 --species waleye", 1, "'walleye'"),
        ("--acres 0.1", 1, "out of range"),
        ("--acres nan", 2, "above 0"),
        ("--acres 100 --fraction 10", 2, "0.1"),
        ("--population 100 --marked 100", 2, "larger"),
        ("--acres 100 --regression ohio", 2, "wisconsin-2006"),
    ],
)
def test_bad_requests_say_what_to_do(arguments, status, words):
    assert words in run_fyke("plan", *arguments.split(), expect=status).stderr

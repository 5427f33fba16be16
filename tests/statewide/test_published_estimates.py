"""Loading figures from reports, and the settings that widen or narrow comparisons."""

import pytest

from fyke.resources import read_seed
from support.cli import run_fyke
from support.records import Database, Records

FIGURE = {"water_id": "A", "year": 2001, "metric": "annual_mortality", "species": "walleye", "value": 0.46}


def refusal(workspace, tmp_path, *figures):
    records = Records(workspace, tmp_path / "rows")
    records.survey("A")
    records.survey("B")
    records.add("published_estimates", *figures)
    with pytest.raises(AssertionError):
        records.commit()
    run = run_fyke("load", records.folder, expect=1)
    return " ".join((run.stdout + run.stderr).split())


def test_an_unknown_metric_is_refused_with_the_known_ones(workspace, tmp_path):
    message = refusal(workspace, tmp_path, {**FIGURE, "metric": "mortality rate"})
    known = {row["metric"] for row in read_seed("metric_definitions")} - {"cpue_where_found"}
    assert "mortality rate" in message
    assert [metric for metric in known if metric not in message] == []


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({"value": 46}, "annual_mortality (fraction) from 0 to 1"),
        ({"metric": "harvested", "value": -1}, "harvested (fish) of 0 or more"),
        ({"species": None}, "the species that this metric is of"),
        ({"metric": "angler_hours"}, "of all species together"),
        ({"metric": "cpue", "gear": "fyke net"}, "column effort_unit"),
        ({"metric": "mean_length_in"}, "which mean_length_in needs"),
        ({"season": "spring to fall"}, "'all year'"),
        ({"survey_id": "B"}, "a survey of this water"),
    ],
)
def test_a_figure_that_cannot_be_right_is_refused(workspace, tmp_path, change, expected):
    assert expected in refusal(workspace, tmp_path, {**FIGURE, **change})


def test_a_figure_given_twice_is_refused(workspace, tmp_path):
    assert "duplicate" in refusal(workspace, tmp_path, FIGURE, {**FIGURE, "value": 0.5})


def test_settings_regroup_the_comparisons(workspace, tmp_path):
    records = Records(workspace, tmp_path / "rows")
    records.survey("unrelated")
    settings = {
        "compare_within_program": "all_metrics",
        "compare_within_season": "no",
        "statewide_min_waters": 2,
        "statewide_max_rate_se": 0.05,
    }
    records.add("settings", *({"name": name, "value": value} for name, value in settings.items()))
    for water, season, program, value in [("A", "spring", "X", 1), ("B", "fall", "X", 2), ("C", "spring", "Y", 6)]:
        records.add("waters", water_id=water)
        records.add(
            "published_estimates",
            {"metric": "growth_index_in", "species": "walleye"},
            {"metric": "angler_hours"},
            {"metric": "exploitation", "species": "walleye", "value": value / 10, "value_se": 0.04 * value},
            water_id=water,
            year=2001,
            season=season,
            program=program,
            value=value,
        )
    records.commit()
    run_fyke("build")
    warehouse = Database(workspace / "warehouse.duckdb")
    growth = warehouse.one("statewide_summary", metric="growth_index_in", program="x")
    assert (growth["mean_of_waters"], growth["season"], growth["status"]) == (1.5, None, "ok")
    assert len(warehouse.rows("statewide_summary", metric="angler_hours")) == 3
    assert warehouse.one("statewide_summary", metric="exploitation", program="x")["mean_of_waters"] == 0.1
    none_left = warehouse.one("statewide_summary", metric="exploitation", program="y")
    assert (none_left["n_waters"], none_left["mean_of_waters"], none_left["status"]) == (0, None, "no usable estimates")

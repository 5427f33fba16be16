"""The table macros and the worked queries of analyses/, on the demo. Answers come from its files or the reports."""

import math
import re

import pandas as pd
import pytest

from fyke.resources import read_sql
from support.shared import REPOSITORY

ANALYSES = sorted((REPOSITORY / "analyses").glob("*.sql"))


def demo_file(name):
    return pd.read_csv(REPOSITORY / "examples" / "demo" / f"{name}.csv", dtype={"tag": str, "effort_id": str})


def spring_walleye():
    return demo_file("fish").query("survey_id == 'demo-spring' and species == 'walleye'")


def by(rows, *keys):
    return {row[keys[0]] if len(keys) == 1 else tuple(row[key] for key in keys): row for row in rows}


def check_catch_rate_by_section(rows):
    nets = demo_file("efforts").query(
        "survey_id == 'demo-spring' and gear == 'fyke net' and section == 'east' and is_valid"
    )
    rates = nets.effort_id.map(spring_walleye().groupby("effort_id")["count"].sum()).fillna(0) / nets.effort
    row = by(rows, "gear", "section")["fyke net", "east"]
    assert (row["cpue"], row["cpue_se"]) == pytest.approx((rates.mean(), rates.sem()))


def check_share_protected_by_a_limit(rows):
    lengths = spring_walleye().query("is_recapture != True").length_in.dropna()
    assert [row["protected_pct"] for row in rows] == pytest.approx(
        [100 * (lengths < n).mean() for n in (13, 15, 18, 20)]
    )


def check_strong_year_classes(rows):
    stocked = set(demo_file("stocking").query("species == 'walleye'").year)
    assert {row["year_class"] for row in rows if row["was_stocked"]} == stocked & {row["year_class"] for row in rows}
    # Least-squares residuals add up to zero.
    assert len(rows) > 2
    assert math.prod(row["times_expected"] for row in rows) == pytest.approx(1)


def check_growth_against_the_region(rows):
    row = by(rows, "age")[5]
    western = [15.2, 15.2, 15.4, 14.3, 14.8, 13.8]  # Hanchin 2011, Table 6
    assert (row["mean_length_in"], row["regional_mean_in"]) == pytest.approx((15.2, sum(western) / 6))


def check_creel_comparison(rows):
    """The simulated lake has a year-round creel too, and must not move the printed figures."""
    columns = {"angler_hours": 0, "harvested": 0, "harvest_per_hour": 2, "hours_per_acre": 1, "harvest_per_acre": 1}
    printed = [[round(row[name], digits) for name, digits in columns.items()] for row in rows]
    assert len(printed) == 18
    assert printed[0] == [499_048, 386_287, 0.77, 24.9, 19.2]
    assert printed[-2:] == [[105_532, 61_739, 0.44, 15.5, 8.5], [58_500, 17_113, 0.32, 9.0, 3.1]]


def check_harvest_by_season(rows):
    walleye = [row for row in rows if row["species"] == "walleye"]
    assert [row["season"] for row in walleye] == ["summer", "winter"]
    assert walleye[0]["harvest_pct"] / walleye[1]["harvest_pct"] == pytest.approx(
        walleye[0]["harvested"] / walleye[1]["harvested"]
    )


def check_multiple_against_single_census(rows):
    houghton = {row["species"]: round(row["difference_pct"]) for row in rows if row["water_name"] == "Houghton Lake"}
    assert houghton == {"walleye": -34, "northern pike": -85}  # as in its Discussion


def check_fishing_share_of_mortality(rows):
    assert by(rows, "water_name", "species")["Peavy Pond", "walleye"]["fishing_share"] == pytest.approx(18.7 / 44)


def check_time_to_harvest(rows):
    assert sum(row["n_kept"] for row in rows) >= demo_file("tag_returns").query("fate == 'kept'").tag.nunique() * 0.95
    # The last fish was tagged on April 30 and the season opened on May 15.
    assert min(row["fewest_days"] for row in rows) >= 15


def check_change_within_a_water(rows):
    row = by(rows, "comparison")["age 4, scale, spring"]
    assert [row[name] for name in ("first_year", "first_length_in", "last_year", "last_length_in")] == [
        1955,
        14.3,
        1962,
        16,
    ]


def check_waters_due_a_survey(rows):
    found = by(rows, "name")
    assert (found["Lake Gogebic"]["last_surveyed"], found["Houghton Lake"]["n_years_surveyed"]) == (1999, 7)
    assert "Heron Lake (simulated)" not in found


def check_figures_left_out(rows):
    found = by(rows, "water_name", "reason")
    assert found["Lake Gogebic", "sample of fewer than 5"]["n_figures"] == 7
    assert "abundance" in found["Heron Lake (simulated)", "the creel shows only fish of legal size"]["metrics"]


@pytest.mark.parametrize("path", ANALYSES, ids=lambda path: path.stem)
def test_analysis(demo, path):
    sql = path.read_text(encoding="utf-8")
    assert "?" in sql.splitlines()[0]
    globals()[f"check_{path.stem}"](demo.warehouse.query(sql))


def test_every_macro_and_analysis_is_described(demo):
    names = re.findall(r"create macro (\w+)", read_sql("table_macros.sql"))
    macros = demo.warehouse.query("from duckdb_functions() where list_contains(?, function_name)", names)
    page = (REPOSITORY / "docs" / "queries.md").read_text(encoding="utf-8")
    assert len(macros) == len(names) > 0
    assert all(macro["comment"] and macro["function_name"] in page for macro in macros)
    assert all(path.name in page for path in ANALYSES)


def test_a_water_is_found_by_id_or_by_part_of_its_name(demo):
    assert len(demo.warehouse.query("from waters_called('MICHIGAMME')")) == 2
    assert [row["name"] for row in demo.warehouse.query("from waters_called('mi-michigamme')")] == ["Lake Michigamme"]
    surveys = by(demo.warehouse.query("from surveys_of('heron')"), "survey_id")
    assert {name: (row["has_ages"], row["is_creel"]) for name, row in surveys.items()} == {
        "demo-spring": (True, False),
        "demo-summer": (False, False),
        "demo-creel": (False, True),
    }


def test_headlines_place_peavy_as_its_report_does(demo):
    row = by(demo.warehouse.query("from headlines_of('Peavy')"), "metric")["hours_per_acre"]
    assert (round(row["value"], 1), round(row["statewide_median"], 1), row["is_published"]) == (9.5, 9.0, True)
    assert row["statewide_percentile"] == 100 * 8.5 / 16


def test_across_waters_has_the_corrected_erratum(demo):
    rows = by(demo.warehouse.query("from across_waters('Walleye', 'growth_index_in') where is_published"), "water_name")
    assert (rows["Lake Gogebic"]["value"], rows["Lake Gogebic"]["statewide_rank"]) == (-4.5, 7)
    assert len(demo.warehouse.query("from across_waters(null, 'angler_hours') where comparison = 'all year'")) == 17


def test_catch_by_effort_gives_back_every_cpue(demo):
    rates = "select gear, species, avg(catch_per_effort) as cpue from catch_by_effort('demo-spring') group by all"
    found, expected = (
        {key: row["cpue"] for key, row in by(demo.warehouse.query(sql), "gear", "species").items()}
        for sql in (rates, "from cpue where survey_id = 'demo-spring' and cpue is not null")
    )
    assert len(found) > 10
    assert found == pytest.approx(expected)


def test_history_of_tag(demo):
    report = demo_file("tag_returns").query("fate == 'kept'").iloc[0]
    rows = demo.warehouse.query(f"from history_of_tag({report.tag})")
    assert (rows[0]["event"], rows[-1]["fate"], str(rows[-1]["date"])) == ("tagging", "kept", report.date)


def test_the_demo_gives_every_metric(demo):
    missing = (
        "select list(metric) from metrics where metric not in (select metric from survey_metrics where is_simulated)"
    )
    assert demo.warehouse.value(missing) is None

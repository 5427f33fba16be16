"""Wisconsin's Lake Superior bus routes, against the agency's own estimates, and its Green Bay Access file."""

import pandas as pd
import pytest

from support.cli import run_fyke
from support.shared import FIELD_DATA, HAS_SHARED, needs_shared

pytestmark = needs_shared

SUPERIOR = FIELD_DATA / "wi-superior-creel-2014"
ROUTE = "superior-2014-sup"
GREEN_BAY = "green-bay-ice-2018"


def add_records(records):
    if HAS_SHARED:
        records.load(SUPERIOR, "--mapping", "wi-superior-creel-2014", "--skip-bad-rows")
        records.load(FIELD_DATA / "wi-green-bay-ice-creel", "--mapping", "wi-green-bay-ice-creel")


def agency(table, column, route="sup", among="ROUTE == ROUTE"):
    rows = pd.read_csv(SUPERIOR / f"COMBINED_2014_ttl{table}.csv").query(among)
    return rows[(rows["ROUTE"] == route) & (rows[["FISHERY", "DAYTYPE", "MONTH"]] == "All").all(axis=1)][column].sum()


def test_hour_113_is_reported_by_row(workspace):
    files = (SUPERIOR / "supcnts.csv", SUPERIOR / "supints.csv")
    assert "row 273: found '113:27'" in run_fyke("load", *files, "--mapping", "wi-superior-creel-2014", expect=1).stderr


def test_superior_party_hours_are_the_agencys(warehouse):
    total = warehouse.one("creel_effort_totals", survey_id=ROUTE, scope="survey")
    assert total["party_hours"] == pytest.approx(21_134.949, abs=5e-4)
    for period, day_type, expected in [("June", "weekday", 3807.31), ("July", "weekend", 3254.03)]:
        row = warehouse.one("creel_effort", survey_id=ROUTE, period=period, day_type=day_type)
        assert row["party_hours"] == pytest.approx(expected, abs=5e-3)


@pytest.mark.parametrize("route", ["sup", "ash", "wsh"])
def test_every_route_has_the_agencys_party_hours(warehouse, route):
    total = warehouse.one("creel_effort_totals", survey_id=f"superior-2014-{route}", scope="survey")
    assert total["party_hours"] == pytest.approx(agency("Effort", "PHOURS", route))


def test_the_difference_from_the_agency_is_party_size_and_impossible_times(warehouse):
    """Our party-hours give the agency's totals, once party size is weighted by hours and every interview is kept."""
    trips = pd.read_csv(SUPERIOR / "supints.csv").copy()
    dates = pd.to_datetime({"year": 2014, "month": trips.MONTH, "day": trips.DAY})
    trips["period"] = dates.dt.month_name()
    is_weekend = (dates.dt.day_of_week > 4) | dates.astype(str).isin(["2014-05-26", "2014-07-04", "2014-09-01"])
    trips["day_type"] = is_weekend.map({False: "weekday", True: "weekend"})
    trips["hours"] = trips.STOPHH - trips.STARTHH + (trips.STOPMM - trips.STARTMM) / 60
    trips["angler_hours"] = trips.hours * trips.PERSONS
    trips["walleye"] = (trips.filter(like="SPEC") == 78).sum(axis=1)
    sums = trips.groupby(["period", "day_type"])[["hours", "angler_hours", "walleye"]].sum()
    strata = pd.DataFrame(warehouse.rows("creel_effort", survey_id=ROUTE)).set_index(["period", "day_type"])
    totals = sums.mul(strata.party_hours / sums.hours, axis=0).sum()
    assert totals.angler_hours == pytest.approx(agency("Effort", "INDHRS"))
    assert totals.walleye == pytest.approx(agency("Harvest", "HARVEST", among="SPECIES == 'Walleye'"))


@pytest.mark.parametrize("route", ["sup", "ash", "wsh"])
def test_the_agencys_walleye_harvest_is_within_one_se(warehouse, route):
    row = warehouse.one("creel_harvest_totals", survey_id=f"superior-2014-{route}", scope="survey", species="walleye")
    expected = agency("Harvest", "HARVEST", route, "SPECIES == 'Walleye'")
    assert row["harvested"] == pytest.approx(expected, abs=row["harvested_se"])
    assert row["released"] is None


def test_washburns_interview_of_2012_is_a_data_issue(warehouse):
    issue = warehouse.one("data_issues", survey_id="superior-2014-wsh", issue="date outside every period")
    assert issue["detail"].startswith("2012-")


def test_green_bay_rows(warehouse):
    catch = "select sum(harvested + released) caught, sum(harvested) kept from creel_catch where survey_id = ?"
    for species, caught, kept in [("walleye", 380, 57), ("yellow perch", 771, 287), ("lake whitefish", 1251, 1063)]:
        assert warehouse.query(f"{catch} and species = ?", GREEN_BAY, species) == [{"caught": caught, "kept": kept}]
    hours = warehouse.value("select sum(angler_hours) from creel_interviews where survey_id = ?", GREEN_BAY)
    assert hours == pytest.approx(3086.8, abs=0.05)
    assert warehouse.value("select sum(count) from creel_counts where survey_id = ?", GREEN_BAY) == (587 + 397) / 2


def test_green_bay_runs_to_harvest_and_says_what_it_borrowed(warehouse):
    row = warehouse.one("creel_harvest_totals", survey_id=GREEN_BAY, scope="survey", species="lake whitefish")
    assert 1063 < row["harvested_lower"] < row["harvested"] < row["harvested_upper"]
    assert row["is_complete"]
    assert "catch rate borrowed" in row["status"]

"""Length at age, reliability, creel years and the area regression, each on a species of its own."""

import numpy as np
import pytest
from scipy import stats

from support.marks import add_two_samples

AGED, COUNTED, ALIKE = "statewide dace", "statewide gar", "statewide darter"
ACRES = [120, 450, 1000, 2800, 9000, 20000]
ABUNDANCES = [400, 900, 4100, 6000, 41000, 52000]


def add_ages(records, survey, lengths_mm, structure="spine", region="sw east", date="2024-04-15", **columns):
    records.add("waters", water_id=survey, region=region)
    records.survey(survey, date, survey)
    rows = ({"length_mm": length} for length in lengths_mm)
    records.add("fish", *rows, survey_id=survey, species=AGED, age=3, structure=structure, **columns)


def add_abundance(records, water, acres, abundance, species=COUNTED, **columns):
    records.add("waters", water_id=water, area_acres=acres)
    figure = {"metric": "abundance", "value": abundance, "method": "chapman", "size_class": "adult"}
    records.add("published_estimates", figure, water_id=water, year=2000, species=species, **columns)


def add_creel(records, survey, *periods):
    """Each period has 1,000 angler-hours and a harvest of 250."""
    records.survey(survey, periods[0][0], area_acres=100)
    for start, end, year in periods:
        period = {"survey_id": survey, "period": start}
        records.add("creel_periods", period, start_date=start, end_date=end, year=year, fishing_hours=12)
        hours = {"measure": "angler_hours", "estimate": 1000}
        harvest = {"measure": "harvested", "estimate": 250, "species": COUNTED}
        records.add("creel_period_estimates", hours, harvest, se=10, **period)


def add_records(records):
    records.add("species", *({"species": name} for name in (AGED, COUNTED, ALIKE)))
    add_ages(records, "sw-aged-many", [300] * 50)
    add_ages(records, "sw-aged-some", [400] * 5, "Dorsal spines")
    add_ages(records, "sw-aged-west", [440] * 5, region="sw west")
    add_ages(records, "sw-aged-scales", [500] * 5, "scales")
    add_ages(records, "sw-aged-fall", [600] * 5, date="2024-10-01")
    add_ages(records, "sw-aged-few", [700] * 4)
    add_ages(records, "sw-aged-fork", [280] * 5, length_type="fork")
    add_ages(records, "sw-aged-typo", [300] * 9 + [3000])
    add_ages(records, "sw-aged-inches", [12] * 5)

    for acres, abundance in zip(ACRES, ABUNDANCES, strict=True):
        add_abundance(records, f"sw-{acres}-acres", acres, abundance)
    add_abundance(records, "sw-wide", 5000, 900_000, value_se=450_000)
    add_abundance(records, "sw-no-area", None, 700)
    records.add("waters", water_id="sw-unsurveyed", area_acres=50)
    for abundance in (100, 200, 300):
        add_abundance(records, f"sw-alike-{abundance}", 50, abundance, ALIKE)
    add_two_samples(records, "sw-3-recaptures", 200, 50, 3, area_acres=10)
    add_two_samples(records, "sw-24-recaptures", 199, 49, 24, area_acres=10)
    for survey in ("sw-3-recaptures", "sw-24-recaptures"):
        records.add("survey_groups", group_id="sw-marked", survey_id=survey)

    summer, winter = ("2023-05-01", "2023-10-31"), ("2024-01-01", "2024-03-03")
    add_creel(records, "sw-creel-years", ("2023-01-01", "2023-03-03", "22/23"), (*summer, "23/24"), (*winter, "23/24"))
    add_creel(records, "sw-creel-summer", (*summer, None))
    add_creel(records, "sw-creel-long", (*summer, None), ("2024-05-01", "2024-10-31", None))
    printed = {"water_id": "sw-creel-summer", "year": 2023, "metric": "angler_hours", "value": 999}
    records.add("published_estimates", printed, season="Summer; spring; autumn")
    records.add("waters", water_id="sw-creel-twice", area_acres=100)
    for method, hours, harvested in (("aerial", 1000, 50), ("roving", 600, 300)):
        figures = ({"metric": "angler_hours", "value": hours}, {"metric": "harvested", "value": harvested})
        records.add("published_estimates", *figures, water_id="sw-creel-twice", year=2001, method=method)


def test_average_length_is_over_waters_of_one_structure_and_season(warehouse):
    rows = warehouse.rows("statewide_length_at_age", species=AGED)
    found = {(row["ageing_structure"], row["season"]): (row["n_waters"], row["mean_length_mm"]) for row in rows}
    assert found == {
        ("spine", "spring"): pytest.approx((3, 380)),
        ("scale", "spring"): pytest.approx((1, 500)),
        ("spine", "fall"): pytest.approx((1, 600)),
    }


def test_average_length_by_region(warehouse):
    row = warehouse.one(
        "regional_length_at_age", species=AGED, region="sw east", ageing_structure="spine", season="spring"
    )
    assert (row["mean_length_in"], row["mean_length_mm_se"], row["n_aged"]) == pytest.approx((350 / 25.4, 50, 55))


@pytest.mark.parametrize(
    ("survey", "reason"),
    [("few", "fewer than 5"), ("fork", "not total"), ("typo", "vary too widely"), ("inches", "see data_issues")],
)
def test_doubtful_mean_lengths_stay_out(warehouse, survey, reason):
    row = warehouse.one("survey_metrics", survey_id=f"sw-aged-{survey}", metric="mean_length_in")
    assert not row["is_usable"]
    assert reason in row["status"]


def test_only_a_precise_density_counts(warehouse):
    few, many = (
        warehouse.one(
            "survey_metrics", survey_id=survey, metric="abundance_per_acre", method="chapman", size_class="all"
        )
        for survey in ("sw-3-recaptures", "sw-24-recaptures")
    )
    assert (few["is_usable"], many["is_usable"]) == (False, True)
    assert many["value"] == pytest.approx(200 * 50 / 25 / 10)
    assert warehouse.one("survey_metrics", water_id="sw-wide", metric="abundance_per_acre")["status"] == (
        "unreliable: CV over 0.40"
    )


def test_survey_groups_stay_out(warehouse):
    assert warehouse.value("select count(*) from mortality where survey_id = 'sw-marked'") > 0
    assert (
        warehouse.value("select count(*) from survey_metrics where survey_id in (select group_id from survey_groups)")
        == 0
    )


def test_area_regression_agrees_with_scipy(warehouse):
    line = stats.linregress(np.log(ACRES), np.log(ABUNDANCES))
    row = warehouse.one("area_regression_fits", species=COUNTED)
    found = [row[name] for name in ("n_waters", "intercept", "intercept_se", "slope", "slope_se", "r_squared")]
    assert found == pytest.approx([6, line.intercept, line.intercept_stderr, line.slope, line.stderr, line.rvalue**2])


@pytest.mark.parametrize(
    ("water", "acres", "status"), [("sw-wide", 5000, "ok"), ("sw-unsurveyed", 50, "outside the range of areas fitted")]
)
def test_prediction_interval_agrees_with_the_matrix_form(warehouse, water, acres, status):
    design, new = np.vander(np.log(ACRES), 2), np.array([np.log(acres), 1])
    coefficients, (rss,), *_ = np.linalg.lstsq(design, np.log(ABUNDANCES))
    margin = stats.t.ppf(0.975, 4) * np.sqrt(rss / 4 * (1 + new @ np.linalg.inv(design.T @ design) @ new))
    row = warehouse.one("area_regression_predictions", water_id=water, species=COUNTED)
    found = [row[f"predicted_abundance{limit}"] for limit in ("_lower", "", "_upper")]
    assert found == pytest.approx(np.exp(new @ coefficients + np.array([-margin, 0, margin])))
    assert row["status"] == status


def test_no_line_and_no_prediction_say_why(warehouse):
    fit = warehouse.one("area_regression_fits", species=ALIKE)
    assert (fit["slope"], fit["status"]) == (None, "the waters are all of one area")
    row = warehouse.one("area_regression_predictions", water_id="sw-no-area", species=COUNTED)
    assert (row["predicted_abundance"], row["status"]) == (None, "the water has no area")


def test_each_fishing_year_is_a_row_with_the_seasons_it_covers(warehouse):
    rows = warehouse.rows("statewide_creel", water_id="sw-creel-years")
    found = {row["season"]: (row["angler_hours"], row["harvest_per_hour"], row["harvest_per_acre"]) for row in rows}
    assert found == {"winter": (1000, 0.25, 2.5), "all year": (2000, 0.25, 5)}


def test_a_creel_with_a_published_total_too_counts_once(warehouse):
    row = warehouse.one("statewide_creel", water_id="sw-creel-summer")
    assert (row["season"], row["hours_per_acre"], row["is_published"]) == ("spring;summer;fall", 10, False)
    assert row["hours_per_ha"] == pytest.approx(24.710538)


def test_two_published_estimates_of_one_creel_are_not_mixed(warehouse):
    row = warehouse.one("statewide_creel", water_id="sw-creel-twice")
    assert (row["angler_hours"], row["harvested"], row["is_usable"]) == (None, None, False)
    assert row["status"] == "several published figures: see survey_metrics"


def test_two_years_are_not_taken_for_one(warehouse):
    row = warehouse.one("statewide_creel", water_id="sw-creel-long")
    assert (row["is_usable"], row["status"]) == (False, "covers over a year: give creel_periods a year")

"""Statewide figures small enough to work by hand. A species and gears of their own keep other modules' surveys out."""

import pytest

SPECIES = "statewide chub"
LIKE = {"species": SPECIES, "gear": "sw gill", "season": "spring", "program": "sw program"}


def add_netting(records, survey, water, catch, date="2024-04-15", gear="SW gill", program="SW program", **columns):
    records.survey(survey, date, water, program=program, **columns)
    records.add("efforts", survey_id=survey, effort_id=1, gear=gear, effort=1)
    if catch:
        records.add("fish", survey_id=survey, effort_id=1, species=SPECIES, count=catch)


def add_records(records):
    records.add("species", species=SPECIES)
    regions = {"often": "sw north", "empty": "sw north", "made-up": "sw north", "rich": "sw south"}
    for water in [*regions, "printed", "unsearched", "summer", "other-program", "untied", "subsample", "twice"]:
        records.add("waters", water_id=f"sw-{water}", region=regions.get(water), is_simulated=water == "made-up")
    for year, catch in {2020: 1, 2021: 2, 2022: 6}.items():
        add_netting(records, f"sw-{year}", "sw-often", catch, f"{year}-04-15")
        records.add("survey_groups", group_id="sw-pool", survey_id=f"sw-{year}")
    add_netting(records, "sw-empty", "sw-empty", 0)
    add_netting(records, "sw-rich", "sw-rich", 9, gear="sw GILL")
    add_netting(records, "sw-made-up", "sw-made-up", 4)
    add_netting(records, "sw-unsearched", "sw-unsearched", 0, species_recorded="walleye")
    add_netting(records, "sw-summer", "sw-summer", 20, "2024-07-15")
    add_netting(records, "sw-other-program", "sw-other-program", 30, program="SW other")
    add_netting(records, "sw-untied", "sw-untied", 1)
    records.add("fish", survey_id="sw-untied", species=SPECIES, count=40)
    add_netting(records, "sw-subsample", "sw-subsample", 0)
    records.add("fish", survey_id="sw-subsample", effort_id=1, species=SPECIES, in_catch=False)
    records.add(
        "published_estimates",
        {"water_id": "sw-printed", "year": 1990, "value": 8},
        {"water_id": "sw-rich", "year": 2024, "value": 50},
        {"water_id": "sw-empty", "year": 2024, "value": 0.1},
        metric="cpue",
        effort_unit="net_night",
        **LIKE,
    )
    add_netting(records, "sw-made-up-seine", "sw-made-up", 7, gear="sw seine")
    add_netting(records, "sw-untied-seine", "sw-untied", 1, gear="sw seine")
    records.add("fish", survey_id="sw-untied-seine", species=SPECIES, count=40)
    add_netting(records, "sw-twice", "sw-twice", 5, gear="sw hoop")
    records.add("efforts", {"effort_id": 2}, {"effort_id": 3}, survey_id="sw-twice", gear="SW hoop", effort=1)
    for fall, catch in {"09": 2, "10": 4}.items():
        add_netting(records, f"sw-fall-{fall}", "sw-twice", catch, f"2020-{fall}-15", gear="sw trawl")
    add_netting(records, "sw-fall-later", "sw-twice", 1, "2023-10-15", gear="sw trawl")


def placed(warehouse, survey):
    return warehouse.one("survey_percentiles", survey_id=survey, species=SPECIES, metric="cpue")


def pick(row, *columns):
    return [row[column] for column in columns]


def test_a_water_surveyed_often_has_one_vote(warehouse):
    """The waters' means are 3, 0, 9 and 8, from surveys of 1, 2, 6; 0; 9; and 8."""
    row = warehouse.one("statewide_summary", metric="cpue", **LIKE)
    assert pick(row, "n_waters", "n_surveys", "n_published", "n_left_out") == [4, 6, 1, 4]
    assert pick(row, "mean_of_waters", "median_of_waters", "minimum", "maximum") == [5, 5.5, 0, 9]
    assert row["mean_of_waters_se"] == pytest.approx((54 / 3 / 4) ** 0.5)
    assert pick(row, "mean_of_surveys", "median_of_surveys") == pytest.approx([26 / 6, 4])
    assert pick(row, "status", "is_simulated") == ["only 4 waters", False]


def test_where_found_leaves_out_the_zeros(warehouse):
    row = warehouse.one("statewide_summary", metric="cpue_where_found", **LIKE)
    assert pick(row, "n_waters", "mean_of_waters", "mean_of_surveys") == pytest.approx([3, 20 / 3, 26 / 5])


def test_only_a_survey_that_looked_gets_a_zero(warehouse):
    assert placed(warehouse, "sw-empty")["value"] == 0
    assert warehouse.rows("survey_metrics", survey_id="sw-unsearched", species=SPECIES) == []


@pytest.mark.parametrize(("survey", "reason"), [("sw-untied", "name no effort"), ("sw-subsample", "subsample")])
def test_a_catch_that_may_be_short_is_not_placed(warehouse, survey, reason):
    row = placed(warehouse, survey)
    assert row["statewide_percentile"] is None
    assert reason in row["status"]


@pytest.mark.parametrize("survey", ["sw-summer", "sw-other-program"])
def test_other_seasons_and_programs_are_kept_apart(warehouse, survey):
    row = placed(warehouse, survey)
    assert pick(row, "statewide_percentile", "status") == [None, "no other water to compare with"]


def test_statewide_cpue_pools_seasons_and_programs(warehouse):
    row = warehouse.one("statewide_cpue", species=SPECIES, gear="sw gill")
    assert pick(row, "n_surveys", "n_surveys_where_found", "n_waters", "seasons") == [8, 7, 6, "spring;summer"]
    means = pick(row, "mean_of_surveys", "mean_of_surveys_where_found", "mean_of_waters", "mean_of_waters_where_found")
    assert means == pytest.approx([76 / 8, 76 / 7, 70 / 6, 70 / 5])


def test_field_data_supersede_a_published_figure(warehouse):
    row = warehouse.one("survey_metrics", water_id="sw-rich", species=SPECIES, metric="cpue", is_published=True)
    assert pick(row, "value", "is_usable", "status") == [50, False, "the estimate from the field data counts instead"]


def test_a_survey_is_placed_among_other_waters_and_not_its_own(warehouse):
    """6 among 0, 8 and 9; in its region, above 0."""
    row = placed(warehouse, "sw-2022")
    assert pick(row, "statewide_percentile", "statewide_rank", "statewide_n_waters") == [37.5, 3, 4]
    assert pick(row, "regional_percentile", "regional_rank", "regional_n_waters", "regional_mean") == [75, 1, 2, 1.5]


def test_a_simulated_water_is_placed_among_real_ones(warehouse):
    row = placed(warehouse, "sw-made-up")
    assert pick(row, "statewide_percentile", "statewide_n_waters", "statewide_mean") == [50, 5, 5]
    assert row["regional_percentile"] == pytest.approx(100 * 2.5 / 3)


def test_a_real_water_is_never_set_beside_simulated_ones(warehouse):
    summary = warehouse.one("statewide_summary", metric="cpue", species=SPECIES, gear="sw seine")
    assert pick(summary, "mean_of_waters", "is_simulated") == [7, True]
    assert placed(warehouse, "sw-untied-seine")["statewide_mean"] is None


def test_a_water_with_no_region_says_so(warehouse):
    row = warehouse.one("survey_percentiles", water_id="sw-printed", metric="cpue")
    assert pick(row, "statewide_rank", "regional_rank", "regional_status") == [2, None, "the water has no region"]


def test_two_spellings_of_a_gear_count_once(warehouse):
    assert warehouse.one("statewide_cpue", species=SPECIES, gear="sw hoop")["n_surveys"] == 1


def test_trend(warehouse):
    """1, 2 and 6 lie 0.5, -1 and 0.5 from a line that rises 2.5 a year. t on one degree of freedom is 12.7062."""
    row = warehouse.one("water_trends", water_id="sw-often", species=SPECIES, metric="cpue")
    figures = pick(row, "change_per_year", "change_per_year_se", "change_per_year_upper", "r_squared")
    assert figures == pytest.approx([2.5, 0.75**0.5, 2.5 + 12.706205 * 0.75**0.5, 12.5 / 14])
    assert row["status"] == "only 3 years"


def test_two_years_give_a_change_but_no_line(warehouse):
    row = warehouse.one("water_trends", water_id="sw-twice", species=SPECIES, metric="cpue")
    figures = pick(row, "n_years", "n_surveys", "first_value", "last_value", "change_per_year", "status")
    assert figures == [2, 3, 3, 1, None, "fewer than 3 years"]

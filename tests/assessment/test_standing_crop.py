"""Standing crop against the catch, recruitment and allowable catch."""

import math

import pytest

SPECIES = "walleye"
# The unit, limit, window, lengths of ten fish each, and the recruits among the 40 that are legal.
BOARDS = {
    "crop-inches": ("in", 20, 1.2, [19, 20, 21, 22, 25], 10 + 2),
    "crop-tenths": ("in", 20, 1.25, [19.9, 20, 21.1, 21.2, 21.3], 10 + 10 + 5),
    "crop-centimetres": ("mm", 381, 13, [380, 390, 400, 410, 420], 10 + 3),
}


def add_records(records):
    records.add("waters", water_id="crop", area_acres=100)
    for year, stock, harvested in ((2020, 1000, 100), (2021, 2000, 500), (2022, None, 300)):
        survey_id = f"crop-{year}"
        records.survey(survey_id, f"{year}-04-15", "crop")
        records.add("survey_groups", group_id="crop", survey_id=survey_id)
        records.add("registered_harvest", water_id="crop", species=SPECIES, year=year + 1, harvested=harvested)
        records.setting(survey_id, "legal_length_in", 15)
        records.setting(survey_id, "assumed_abundance", stock or 50, species=SPECIES if stock else "burbot")
    records.setting("crop-2020", "recruit_window_in", 1)
    for name, value in {"assumed_linf_in": 30, "assumed_k": math.log(2) / 3.5, "assumed_t0": 0}.items():
        records.setting("crop-2020", name, value, species=SPECIES)
    where = {"survey_id": "crop-2020", "species": SPECIES}
    records.add("fish", length_in=14.9, age=3, count=50, **where)
    records.add("fish", length_in=15, age=4, count=6, **where)
    records.add("fish", length_in=16, age=7, count=4, **where)
    records.add("fish", length_in=16, weight_lb=1.5, in_catch=False, **where)
    records.add("fish", length_in=14.9, weight_lb=1, in_catch=False, **where)

    for survey_id, (unit, limit, window, lengths, _) in BOARDS.items():
        records.survey(survey_id)
        records.setting(survey_id, f"legal_length_{unit}", limit)
        records.setting(survey_id, f"recruit_window_{unit}", window)
        rows = ({f"length_{unit}": length} for length in lengths)
        records.add("fish", *rows, survey_id=survey_id, species=SPECIES, count=10)

    records.survey("crop-netting", "2024-04-15", area_acres=50)
    records.setting("crop-netting", "assumed_abundance", 400, species=SPECIES)
    for survey_id, month, harvested in (("crop-summer", "2024-06", 70), ("crop-winter", "2025-01", 30)):
        records.survey(survey_id, f"{month}-01", "crop-netting", marking_survey_id="crop-netting")
        period = {"survey_id": survey_id, "period": month}
        records.add(
            "creel_periods", period, start_date=f"{month}-01", end_date=f"{month}-30", fishing_hours=12, year=2024
        )
        records.add("creel_period_estimates", period, measure="harvested", species=SPECIES, estimate=harvested, se=5)


def test_weight_is_that_of_legal_fish(warehouse):
    row = warehouse.one("standing_crop", survey_id="crop-2020")
    assert (row["abundance_per_acre"], row["biomass_lb_per_acre"]) == pytest.approx((10, 15))
    assert row["biomass_kg_per_ha"] == pytest.approx(15 * 1.120851)


def test_a_year_without_an_estimate_is_not_a_zero(warehouse):
    row = warehouse.one("standing_crop", survey_id="crop", species=SPECIES)
    assert (row["n_estimates"], row["abundance"], row["abundance_over_all_surveys"]) == (2, 1500, 1000)
    assert (row["annual_catch"], row["catch_to_crop"]) == (300, 0.2)


def test_a_total_weight_needs_every_species(warehouse):
    row = warehouse.one("standing_crop_totals", survey_id="crop")
    assert (row["abundance"], row["biomass_lb"]) == (1550, None)


def test_summer_and_winter_creels_make_one_year(warehouse):
    row = warehouse.one("standing_crop", survey_id="crop-netting")
    assert (row["annual_catch"], row["n_catch_years"], row["catch_to_crop"]) == (100, 1, 0.25)


def test_years_past_legal_size(warehouse):
    row = warehouse.one("standing_crop", survey_id="crop-2020")
    # The given curve passes 15 inches at age 3.5: six fish are half a year past it, and four are 3.5 years.
    assert (row["age_at_legal_size"], row["years_past_legal_size"]) == pytest.approx((3.5, 1.7))


def test_recruits_start_at_the_limit_and_end_before_the_window_does(warehouse):
    row = warehouse.one("fishable_recruitment", survey_id="crop-2020")
    assert (row["n_legal"], row["n_recruits"], row["recruit_share"]) == (10, 6, 0.6)


@pytest.mark.parametrize("survey_id", BOARDS)
def test_a_length_that_the_window_only_enters_counts_in_part(warehouse, survey_id):
    row, recruits = warehouse.one("fishable_recruitment", survey_id=survey_id), BOARDS[survey_id][-1]
    assert (row["n_measured"], row["n_legal"], row["n_recruits"]) == (50, 40, recruits)
    assert row["recruit_share"] == pytest.approx(recruits / 40)


def test_a_fast_turning_stock_gets_no_quota_without_a_warning(warehouse):
    row = warehouse.one("allowable_catch", survey_id="crop-2020")
    assert row["allowable_catch"] == 600
    assert "ignores natural deaths" in row["status"]


def test_registered_harvest_serves_a_single_survey_too(warehouse):
    row = warehouse.one("exploitation", survey_id="crop-2021", method="registered_harvest")
    assert row["exploitation"] == 0.25

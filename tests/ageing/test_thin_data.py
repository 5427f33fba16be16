"""Small, ragged, made-up surveys must build, and give either a finite estimate or a reason."""

import math
import random

import pytest

ESTIMATES = {
    "catch_at_age": ("catch", "catch_se"),
    "growth": ("linf_mm", "k", "t0", "linf_mm_se", "k_se"),
    "growth_index": ("growth_index_in",),
    "mortality": ("z", "z_se", "z_lower", "annual_mortality"),
    "catch_curve": ("residual",),
    "stocking_regression": ("slope", "slope_se", "p_value"),
    "recruitment_correlations": ("correlation", "p_value"),
    "ageing_precision": ("agreement", "ape_pct"),
    "ageing_bias": ("bowker_p",),
}
SETTINGS = {
    "length_bin_mm": [1, 10, 500],
    "legal_length_in": [0, 12, 90],
    "catch_curve_min_age": [0, 3, 50],
    "catch_curve_max_age": [0, 5, 99],
    "catch_curve_excluded_ages": ["0;1;2", "4"],
    "growth_max_age": [0, 6],
    "ageing_structure": ["spine"],
    "age_structure_gears": ["fyke"],
    "spread_unmeasured_fish": ["no"],
    "fork_to_total_length": [1.07],
}


def add_records(records):
    chance = random.Random(7)
    pick = chance.choice
    for number in range(150):
        survey_id = f"thin-{number}"
        walleye = {"survey_id": survey_id, "species": "walleye"}
        records.survey(survey_id, f"{2020 + number % 3}-05-01")
        records.add("survey_groups", group_id=f"thin-group-{number // 3}", survey_id=survey_id)
        records.add("efforts", {"effort_id": 1, "gear": "fyke"}, {"effort_id": 2, "gear": "seine"}, survey_id=survey_id)
        for name, values in SETTINGS.items():
            if chance.random() < 0.12:
                records.setting(survey_id, name, pick(values))
        for fish_id in range(pick([1, 3, 8, 30])):
            age = pick([0, 1, 2, 2, 3, 3, 4, 5, 7, 9, 200])
            fish = {
                "fish_id": fish_id,
                "length_mm": pick([None, 0, 300, chance.randint(1, 2000), *[round(600 - 500 * 0.8**age)] * 5]),
                "length_type": pick(["total"] * 6 + ["fork"]),
                "sex": pick("mfuu"),
            }
            catch = {
                "effort_id": pick([1, 2, None]),
                "count": pick([0, 1, 1, 1, 1, 40, 1_000_000]),
                "in_catch": chance.random() < (0.5 if number % 5 == 0 else 0.9),
                "age": pick([age, age, None]),
            }
            if number % 10 == 0 and catch["in_catch"]:
                fish["length_mm"] = None
            if chance.random() < 0.85:
                records.add("fish", fish | catch, **walleye)
            for _ in range(pick([0, 0, 1, 2, 3])):
                reading = {"age": pick([age, age, 4]), "structure": pick([None, "spine", "scale"])}
                records.add("ages", fish | reading, **walleye, is_final=chance.random() < 0.1)
        for year in range(2014, 2020):
            records.add("stocking", water_id=survey_id, species="walleye", year=year, count=pick([0, 0, 500]))
            records.add("covariates", water_id=survey_id, name="rain", year=year, value=pick([1, 1, 2]))


@pytest.mark.parametrize("table", ESTIMATES)
def test_an_estimate_is_finite_or_missing_for_a_reason(warehouse, table):
    rows = warehouse.query(f"select * from {table} where survey_id like 'thin-%'")
    assert {row["status"] == "ok" for row in rows} == {True, False}
    for row in rows:
        assert all(math.isfinite(value) for value in row.values() if isinstance(value, float)), row
        assert row["status"], row
        assert row["status"] != "ok" or None not in [row[column] for column in ESTIMATES[table]], row

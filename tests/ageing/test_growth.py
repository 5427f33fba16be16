from math import exp

import numpy as np
import pytest
from scipy.optimize import curve_fit

from support.shared import HAS_SHARED, PEER_VALUES, needs_shared, peer_values, read_rows

PEERS = {
    "vb_rainbow_trout": ("trout_brule", "Rainbow"),
    "vb_brown_trout": ("trout_brule", "Brown"),
    "vb_lake_trout": ("lake_trout_alaska", None),
    "vb_spotted_sucker": ("spotted_sucker", None),
    "vb_creek_chub": ("creek_chub", None),
    "vb_round_whitefish": ("round_whitefish", None),
}
METHODS = ("individual", "mean_length", "key_weighted")
UNEVEN_LENGTHS = [200, 320, 385, 440, 455, 500]


def on_curve(*ages):
    return [{"age": age, "length_mm": round(600 * (1 - exp(-0.25 * age)), 4), "count": 5} for age in ages]


def add_records(records):
    def survey(name, fish, date="2024-04-15", water=None, **columns):
        records.survey(f"growth-{name}", date, water)
        records.add("fish", *fish, survey_id=f"growth-{name}", **{"species": "walleye", **columns})

    survey("exact", [*on_curve(1, 2, 3, 5, 8), {"age": 15, "length_mm": 900}])
    records.setting("growth-exact", "growth_max_age", 10)
    survey("line", [{"age": age, "length_mm": 100 * age} for age in range(1, 7)])
    survey("flat", [{"age": age, "length_mm": 300} for age in range(1, 7)])
    survey("shrinking", [{"age": age, "length_mm": 500 - 20 * age} for age in range(1, 7)])
    survey("four", [{"age": age, "length_mm": mm} for age, mm in enumerate([200, 320, 385, 440], 1)])
    aged = [{"age": age, "length_mm": mm} for age, mm in enumerate(UNEVEN_LENGTHS, 1)]
    survey("gaps", [*aged, *({"length_mm": mm, "count": n} for mm, n in [(90, 500), (320, 4), (560, 2)])])
    survey("young", on_curve(1, 2))
    survey("old", on_curve(6, 9))
    survey("fork", on_curve(1, 3, 5, 7), length_type="fork")
    survey("unaged", [{"length_mm": 300}])
    records.add("survey_groups", *[{"survey_id": f"growth-{name}"} for name in ("young", "old")], group_id="growth-two")
    members = [{"survey_id": f"growth-{name}"} for name in ("young", "old", "fork")]
    records.add("survey_groups", *members, group_id="growth-mixed")

    index = [
        {"age": 2, "length_in": 11.4, "count": 5},
        {"age": 3, "length_in": 16.9, "count": 9},
        {"age": 4, "length_in": 25, "count": 4},
    ]
    survey("spring", index, structure="Scales")
    survey("fall", [{"age": 2, "length_in": 13.4, "count": 5}], "2025-10-01", "growth-spring", structure="scale")
    survey("later", [{"age": 2, "length_in": 10}], "2026-04-01", "growth-spring")
    survey("own", [{"age": 3, "length_mm": 200, "count": 5}], "2024-10-01", species="rock bass")
    seasons = [{"season": "spring", "length_mm": 150}, {"season": "Autumn", "length_mm": 180}]
    records.add("growth_standards", *seasons, standard="growth-test", species="rock bass", age=3)

    for case, (file, species) in PEERS.items() if HAS_SHARED else ():
        survey(case, [row for row in read_rows(PEER_VALUES / f"{file}.csv") if row.pop("species", None) == species])


def growth(warehouse, name, method="individual"):
    return warehouse.one("growth", survey_id=f"growth-{name}", sex="all", method=method)


def index(warehouse, name, standard="schneider-2000"):
    return warehouse.one("growth_index", survey_id=f"growth-{name}", sex="all", standard=standard)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("name", "length_type"), [("exact", "total"), ("fork", "fork"), ("two", "total"), ("mixed", "total")]
)
def test_fish_on_a_curve_give_that_curve(warehouse, name, length_type, method):
    row = growth(warehouse, name, method)
    assert (row["linf_mm"], row["k"], row["t0"]) == pytest.approx((600, 0.25, 0), rel=1e-5, abs=1e-4)
    assert (row["length_type"], row["status"], row["n_aged"]) == (length_type, "ok", 25 if name == "exact" else 20)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("line", "length at age does not level off"),
        ("flat", "length does not keep rising with age"),
        ("shrinking", "length does not keep rising with age"),
        ("young", "fewer than 3 ages"),
        ("unaged", "no aged fish with a length"),
    ],
)
def test_no_curve_is_null_with_a_reason(warehouse, name, reason):
    for method in METHODS:
        row = growth(warehouse, name, method)
        assert (row["linf_mm"], row["k"], row["linf_mm_upper"], row["status"]) == (None, None, None, reason)


def test_wide_limits_stop_at_zero_and_are_flagged_though_the_se_is_small(warehouse):
    row = growth(warehouse, "four")
    assert row["linf_mm_se"] < row["linf_mm"] / 4 and row["k_se"] < row["k"]
    assert row["k_upper"] == pytest.approx(row["k"] + 12.7062 * row["k_se"])  # t on one degree of freedom
    assert (row["k_lower"], row["status"]) == (0, "the curve is poorly determined")


def test_long_unaged_fish_weigh_on_the_nearest_bin_and_short_ones_do_not(warehouse):
    def curve(age, linf, k, t0):
        return linf * (1 - np.exp(-k * (age - t0)))

    # The 440 and 455 mm fish share an inch group. The 500 mm fish stands for the two of 560 mm as well.
    weights = np.array([1, 5, 1, 1, 1, 3])
    expected, _ = curve_fit(curve, np.arange(1, 7), UNEVEN_LENGTHS, (500, 0.4, 0), sigma=weights**-0.5)
    row = growth(warehouse, "gaps", "key_weighted")
    assert (row["linf_mm"], row["k"], row["t0"]) == pytest.approx(expected, rel=1e-4, abs=1e-4)


def test_growth_index_averages_ages_with_five_aged_fish(warehouse):
    row = index(warehouse, "spring")
    assert (row["growth_index_in"], row["n_ages"], row["status"]) == (pytest.approx(2), 2, "ok")


def test_growth_index_is_flagged_for_another_season_or_structure(warehouse):
    assert index(warehouse, "spring", "wehrly-in-press")["status"].startswith("ageing structure differs")
    row = index(warehouse, "fall")
    assert (row["growth_index_in"], row["is_other_season"], row["is_other_structure"]) == (
        pytest.approx(3),
        True,
        False,
    )


def test_fork_lengths_never_meet_a_standard(warehouse):
    row = index(warehouse, "fork")
    assert (row["growth_index_in"], row["status"]) == (None, "lengths are not total lengths")


def test_a_loaded_standard_is_used_for_the_surveys_season(warehouse):
    row = index(warehouse, "own", "growth-test")
    assert (row["growth_index_mm"], row["status"]) == (20, "ok")


def test_length_at_age_stands_beside_earlier_surveys_only(warehouse):
    rows = warehouse.rows("length_at_age", water_id="growth-spring", sex="all", age=2)
    assert {row["year"]: (row["previous_year"], row["earlier_mean_length_in"]) for row in rows} == {
        2024: (None, None),
        2025: (2024, pytest.approx(11.4)),
        2026: (2025, pytest.approx(12.4)),
    }


@needs_shared
@pytest.mark.parametrize("case", ["vb_rainbow_trout", "vb_lake_trout", "vb_spotted_sucker", "vb_round_whitefish"])
def test_fits_match_fsa(warehouse, case):
    row = growth(warehouse, case)
    unit, scale = ("in", 25.4) if case in ("vb_rainbow_trout", "vb_round_whitefish") else ("mm", 1)
    row |= {"n": row["n_aged"], "rss": row["rss_mm2"] / scale**2}
    row |= {"linf": row[f"linf_{unit}"], "linf_se": row[f"linf_{unit}_se"]}
    for quantity in ("n", "rss", "linf", "k", "t0", "linf_se", "k_se", "t0_se"):
        assert row[quantity] == peer_values(case, quantity)[""], quantity
    assert row["status"] == "ok"


@needs_shared
def test_creek_chubs_absurd_optimum_is_found_and_withheld(warehouse):
    row = growth(warehouse, "vb_creek_chub")
    columns = {"linf": "unchecked_linf_mm", "k": "unchecked_k", "t0": "unchecked_t0", "rss": "rss_mm2"}
    for quantity, column in columns.items():
        assert row[column] == peer_values("vb_creek_chub", quantity)[""]
    assert (row["linf_mm"], row["status"]) == (None, "too little levelling off to place the asymptote")


@needs_shared
def test_brown_trout_have_no_optimum(warehouse):
    row = growth(warehouse, "vb_brown_trout")
    assert (row["n_aged"], row["unchecked_linf_mm"], row["status"]) == (224, None, "length at age does not level off")

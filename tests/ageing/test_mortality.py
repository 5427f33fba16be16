from math import log

import pytest
from scipy import stats

from support.shared import HAS_SHARED, PEER_VALUES, needs_shared, peer_values, read_rows

METHODS = ("catch_curve", "weighted_catch_curve", "chapman_robson", "key_adjusted")
HALVING = {1: 10, 2: 640, 3: 320, 4: 160, 5: 80, 6: 40, 7: 20}
# About the line 1,024 x 0.5^(age - 2), ages 2 to 6 are 2, 1/2, 1, 1/2 and 2 times as many.
UNEVEN = {1: 512, 2: 2048, 3: 256, 4: 256, 5: 64, 6: 128}
STRENGTH = [log(2), -log(2), 0, -log(2), log(2)]
RAIN = [31, 20, 24, 21, 30]
PEER_RANGES = {"Crooked": (6, 15), "Fourmile": (5, 18), "Island": (4, 15), "Tom": (5, 15), "": (2, 6)}


def add_records(records):
    def survey(name, catches, inches_a_year=None, **settings):
        records.survey(f"z-{name}")
        for age, count in catches.items():
            length = inches_a_year and inches_a_year * age
            records.add("fish", survey_id=f"z-{name}", species="walleye", age=age, count=count, length_in=length)
        for setting, value in settings.items():
            records.setting(f"z-{name}", setting, value)

    survey("gap", {2: 100, 3: 50, 4: 25, 5: 0, 6: 6})
    survey("halving", HALVING)
    survey("legal", HALVING, 4, legal_length_in=16)
    survey("sublegal", HALVING, 2, legal_length_in=16)
    survey("excluded", {**HALVING, 4: 900, 9: 70}, catch_curve_excluded_ages="4", catch_curve_max_age=7)
    survey("rising", {2: 5, 3: 10, 4: 20, 5: 40}, catch_curve_min_age=2)
    survey("level", {2: 1, 3: 1, 4: 1, 5: 1})
    survey("thin", {2: 9, 3: 4})
    survey("unaged", {None: 30})
    survey("uneven", UNEVEN)
    releases = [(2022, 2000, "fingerling"), (2020, 10_000, "fry"), (2019, 2000, "yearling")]
    for year, count, stage in releases:
        records.add("stocking", water_id="z-uneven", species="walleye", year=year, count=count, life_stage=stage)
    for name, values in {"rain": RAIN, "wind": [1, 2, 3, 4, 5], "level": [7] * 5, "ice": [1, 2]}.items():
        years = [{"year": 2022 - back, "value": value} for back, value in enumerate(values)]
        records.add("covariates", *years, water_id="z-uneven", name=name)

    if HAS_SHARED:
        rows = read_rows(PEER_VALUES / "walleye_minnesota.csv") + read_rows(PEER_VALUES / "brook_trout_tobin.csv")
        for lake, (youngest, oldest) in PEER_RANGES.items():
            catches = {row["age"]: row["catch"] for row in rows if row.get("lake", "") == lake}
            survey(f"peer{lake}", catches, catch_curve_min_age=youngest, catch_curve_max_age=oldest)


def mortality(warehouse, name, method="catch_curve"):
    return warehouse.one("mortality", survey_id=f"z-{name}", sex="all", method=method)


def test_an_age_with_no_catch_is_left_out(warehouse):
    assert mortality(warehouse, "gap")["z"] == pytest.approx(0.7036, abs=0.00005)
    point = warehouse.one("catch_curve", survey_id="z-gap", age=5)
    assert (point["is_used"], point["why_left_out"], point["residual"]) == (False, "no catch", None)


@pytest.mark.parametrize("method", ["catch_curve", "weighted_catch_curve", "key_adjusted"])
@pytest.mark.parametrize("name", ["halving", "legal", "excluded"])
def test_a_catch_that_halves_each_year(warehouse, name, method):
    row = mortality(warehouse, name, method)
    assert (row["z"], row["annual_mortality"], row["status"]) == (pytest.approx(log(2)), pytest.approx(0.5), "ok")


def test_the_curve_starts_at_the_peak_and_not_below_legal_age(warehouse):
    rows = [mortality(warehouse, name) for name in ("halving", "legal", "excluded")]
    assert [(row["min_age"], row["max_age"], row["min_age_rule"]) for row in rows] == [
        (2, 7, "peak age"),
        (4, 7, "age at legal length"),
        (2, 7, "peak age"),
    ]
    assert mortality(warehouse, "halving", "key_adjusted")["min_age"] == 3


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("rising", "catch does not fall with age"),
        ("thin", "fewer than 3 ages with a catch in the range"),
        ("unaged", "no fish aged"),
        ("sublegal", "no age averages legal length: set catch_curve_min_age"),
    ],
)
def test_no_curve_is_null_with_a_reason(warehouse, name, reason):
    for method in METHODS:
        row = mortality(warehouse, name, method)
        assert (row["z"], row["z_se"], row["annual_mortality_upper"], row["status"]) == (None, None, None, reason)


def test_one_fish_of_each_age_gives_no_estimate(warehouse):
    assert [mortality(warehouse, "level", method)["z"] for method in METHODS] == [None] * 4


def test_chapman_robson_refuses_a_hole_in_its_range(warehouse):
    row = mortality(warehouse, "excluded", "chapman_robson")
    assert (row["z"], row["status"]) == (None, "an age inside the range is excluded")


def test_residuals_are_year_class_strength_and_extend_to_younger_ages(warehouse):
    points = warehouse.rows("catch_curve", survey_id="z-uneven")
    assert [point["residual"] for point in points] == pytest.approx([-log(4), *STRENGTH], abs=1e-9)
    assert [(point["year_class"], point["is_extended"]) for point in points[:2]] == [(2023, True), (2022, False)]
    expected = stats.linregress(range(2, 7), [log(UNEVEN[age]) for age in range(2, 7)])
    row = mortality(warehouse, "uneven")
    assert (row["r_squared"], row["p_value"]) == pytest.approx((expected.rvalue**2, expected.pvalue))


def test_fry_count_for_a_tenth_and_yearlings_for_the_year_before(warehouse):
    stocked = [point["thousands_stocked"] for point in warehouse.rows("catch_curve", survey_id="z-uneven")]
    assert stocked == [0, 2, 0, 1, 0, 2]
    row = warehouse.one("stocking_regression", survey_id="z-uneven")
    assert (row["slope"], row["intercept"], row["r_squared"]) == pytest.approx((log(2), -log(2), 1))


def test_covariates_share_alpha_among_those_that_can_be_tested(warehouse):
    rows = {row["covariate"]: row for row in warehouse.rows("recruitment_correlations", survey_id="z-uneven")}
    expected = stats.pearsonr(RAIN, STRENGTH)
    assert (rows["rain"]["correlation"], rows["rain"]["p_value"]) == pytest.approx(tuple(expected))
    assert rows["rain"]["adjusted_alpha"] == 0.05
    assert {name: row["is_significant"] for name, row in rows.items()} == {
        "rain": True,
        "wind": False,
        "level": None,
        "ice": None,
    }


@needs_shared
@pytest.mark.parametrize("lake", PEER_RANGES)
def test_estimates_match_fsa(warehouse, lake):
    case, ages = "mortality_walleye" if lake else "mortality_brook_trout", "ages={}-{}".format(*PEER_RANGES[lake])
    regression = {"z": "z", "z_se": "z_se", "z_lo": "z_lower", "z_hi": "z_upper", "a": "annual_mortality"}
    survival = {"s": "chapman_robson_s", "s_se": "chapman_robson_s_se"}
    for prefix, method, columns in [
        ("plain", "catch_curve", regression),
        ("weighted", "weighted_catch_curve", regression),
        ("cr", "chapman_robson", {**survival, "z_corrected": "z", "z_corrected_se_inflated": "z_se"}),
    ]:
        row = mortality(warehouse, f"peer{lake}", method)
        for quantity, column in columns.items():
            expected = peer_values(case, f"{prefix}_{quantity}")[f"lake={lake};{ages}" if lake else ages]
            assert row[column] == expected, (method, column)

"""The yield model, its parameters, and `fyke what-if`."""

import json
import math
import shutil
from xml.etree import ElementTree

import pytest

from support.cli import run_fyke

SPECIES = "walleye"
LINF, K, T0, M, F = 700, 0.2, -0.5, 0.25, 0.3
GIVEN = {
    "assumed_linf_mm": LINF,
    "assumed_k": K,
    "assumed_t0": T0,
    "assumed_weight_intercept": -5,
    "assumed_weight_exponent": 3,
    "assumed_weight_form": "log10_g_mm",
    "assumed_m": M,
    "assumed_f": F,
    "maturity_age": 4,
    "legal_length_mm": 380,
    "yield_fishing_rates": "0;0.3;3",
}
VARIANTS = {
    "given": {},
    "annual": {"yield_method": "annual"},
    "stages": {"assumed_young_m": "1;0.5", "assumed_young_m_last_ages": "1;2"},
    "uneven-stages": {"assumed_young_m": "1;0.5", "assumed_young_m_last_ages": "2"},
    "wrong-units": {"assumed_weight_form": "log10_lb_in", "assumed_weight_intercept": -0.5},
    "no-growth": {"assumed_k": None, "assumed_m": None},
    "from-u": {"assumed_f": None, "assumed_exploitation": 0.9},
    "no-fishing-rate": {"assumed_f": None},
    "slot": {"protected_slot_lower_mm": 450, "protected_slot_upper_mm": 550},
    "overfished": {"assumed_f": None, "assumed_m": None, "assumed_z": 0.3, "assumed_exploitation": 0.4},
}


def length_at(age):
    return LINF * (1 - math.exp(-K * (age - T0)))


def age_at(length):
    return T0 - math.log(1 - length / LINF) / K


def beverton_holt(entry_age, f=F, m=M, until=1000):
    """The closed form for weight as the cube of length: kg from 1,000 fish of age 1, fished between two ages."""
    terms = (
        weight
        * math.exp(-n * K * (entry_age - T0))
        * -math.expm1(-(f + m + n * K) * (until - entry_age))
        / (f + m + n * K)
        for n, weight in enumerate((1, -3, 3, -1))
    )
    return f * math.exp(-m * (entry_age - 1)) * 1e-5 * LINF**3 * sum(terms)


def add_records(records):
    for name, changes in VARIANTS.items():
        records.survey(f"yield-{name}")
        for setting, value in (GIVEN | changes).items():
            if value is not None:
                records.setting(f"yield-{name}", setting, value, species=SPECIES)
    for survey_id in ("yield-fitted", "yield-unnamed"):
        records.survey(survey_id)
        for age in range(2, 9):
            fish = {"length_mm": round(length_at(age), 3), "weight_g": 1e-5 * length_at(age) ** 3, "age": age}
            maturity = {"is_mature": age >= 5} if survey_id == "yield-fitted" else {}
            records.add("fish", fish | maturity, survey_id=survey_id, species=SPECIES, count=2 ** (10 - age))
    # The sample stops dead at age 8, which only the plain catch curve ignores.
    records.setting("yield-fitted", "yield_mortality_method", "catch_curve")
    for name, value in {"assumed_exploitation": 0.2, "legal_length_mm": 380, "yield_grid": "yes"}.items():
        records.setting("yield-fitted", name, value, species=SPECIES)


@pytest.fixture(scope="module")
def what_if(warehouse, empty_workspace, tmp_path_factory):
    """Runs the command on a copy of the warehouse alone."""
    folder = tmp_path_factory.mktemp("what-if")
    shutil.copyfile(warehouse.path, folder / "warehouse.duckdb")

    def run(name, *options, species=SPECIES, expect=0):
        return run_fyke("what-if", f"yield-{name}", species, *options, "--workspace", folder, expect=expect)

    return run


def scenarios(what_if, name, *options):
    return json.loads(what_if(name, *options, "--format", "json", "--no-plot").stdout)


@pytest.mark.parametrize(("entry_age", "f"), [(3, 0.3), (6, 0.3), (4, 3), (10, 3)])
def test_yield_agrees_with_the_closed_form(warehouse, entry_age, f):
    row = warehouse.one("yield_per_recruit", survey_id="yield-given", entry_age=entry_age, f=f)
    assert row["yield_kg"] == pytest.approx(beverton_holt(entry_age, f), rel=0.004)
    assert row["harvested"] == pytest.approx(1000 * math.exp(-M * (entry_age - 1)) * f / (f + M))


def test_no_fishing_leaves_the_whole_spawning_stock(warehouse):
    row = warehouse.one("yield_per_recruit", survey_id="yield-given", entry_age=3, f=0)
    assert (row["yield_lb"], row["mean_length_mm"], row["spawning_ratio"], row["best_entry_age"]) == (0, None, 1, None)


def test_each_stage_has_its_own_natural_mortality(warehouse):
    row = warehouse.one("yield_per_recruit", survey_id="yield-stages", entry_age=4, f=F)
    assert row["harvested"] == pytest.approx(1000 * math.exp(-1 - 0.5 - M) * F / (F + M))


def test_the_annual_method_says_when_it_overstates(warehouse):
    assert "overstates" in warehouse.one("yield_per_recruit", survey_id="yield-annual", entry_age=4, f=3)["status"]


def test_parameters_come_from_the_warehouses_own_estimates(warehouse):
    row = warehouse.one("yield_parameters", survey_id="yield-fitted")
    z = math.log(2)
    assert (row["linf_mm"], row["k"], row["weight_b"], row["z"]) == pytest.approx((LINF, K, 3, z), rel=1e-3)
    assert (row["f"], row["m"], row["maturity_age"]) == pytest.approx((0.4 * z, 0.6 * z, 5))
    now = warehouse.one("current_yield", survey_id="yield-fitted")
    assert now["yield_kg"] == pytest.approx(beverton_holt(age_at(380), 0.4 * z, 0.6 * z), rel=0.004)
    assert (now["exploitation"], now["status"]) == (pytest.approx(0.2), "ok")


def test_exploitation_is_turned_into_f_beside_a_given_m(warehouse):
    f = warehouse.one("yield_parameters", survey_id="yield-from-u")["f"]
    assert f / (f + M) * -math.expm1(-f - M) == pytest.approx(0.9)


def test_fishing_above_total_mortality_never_gives_a_negative_m(warehouse):
    row = warehouse.one("yield_parameters", survey_id="yield-overfished")
    assert row["m"] == pytest.approx(0.3)
    assert "fishing exceeds total mortality" in row["status"]


@pytest.mark.parametrize(
    ("name", "reason"),
    [("no-growth", "no growth curve"), ("uneven-stages", "one age for each rate"), ("wrong-units", "check its units")],
)
def test_a_named_population_without_a_model_keeps_a_row(warehouse, name, reason):
    for table in ("yield_per_recruit", "current_yield"):
        row = warehouse.one(table, survey_id=f"yield-{name}")
        assert row["yield_lb"] is None
        assert reason in row["status"]


def test_what_if_needs_no_grid_and_names_its_assumptions(warehouse, what_if):
    assert warehouse.rows("yield_per_recruit", survey_id="yield-unnamed") == []
    printed = what_if("unnamed", "--no-plot", species="Walleyes").stdout
    assert "(today)" in printed
    assert "M is only predicted from growth" in printed
    assert "maturity is assumed" in printed


@pytest.mark.parametrize("name", ["given", "annual", "slot"])
def test_today_is_the_row_of_current_yield(warehouse, what_if, name):
    today = scenarios(what_if, name)[0]
    assert (today["is_today"], today["yield_change"]) == (True, 0)
    assert today["yield_lb"] == warehouse.one("current_yield", survey_id=f"yield-{name}")["yield_lb"]


def test_an_entry_age_gives_the_grids_cell(warehouse, what_if):
    row = scenarios(what_if, "given", "--entry-age", 6, "--fishing-mortality", 3)[-1]
    cell = warehouse.one("yield_per_recruit", survey_id="yield-given", entry_age=6, f=3)
    assert (row["yield_lb"], row["spawning_biomass_lb"]) == (cell["yield_lb"], cell["spawning_biomass_lb"])


def test_limits_and_slots_agree_with_the_closed_form(what_if):
    options = ("--metric", "--min-length", "18in", "--slot", "450-550", "--harvest-slot", "38-45cm")
    found = {row["rule"]: row["yield_kg"] for row in scenarios(what_if, "given", *options)}
    below_slot = beverton_holt(age_at(380), until=age_at(450))
    above_slot = beverton_holt(age_at(550)) * math.exp(-F * (age_at(450) - age_at(380)))
    assert found == pytest.approx(
        {
            "380 mm minimum": beverton_holt(age_at(380)),
            "457.2 mm minimum": beverton_holt(age_at(457.2)),
            "380 mm minimum, 450-550 mm protected": below_slot + above_slot,
            "380 mm minimum, 450 mm maximum": below_slot,
        },
        rel=0.004,
    )


def test_each_natural_mortality_has_its_own_baseline(what_if):
    rows = scenarios(what_if, "given", "--natural-mortality", "0.4", "--exploitation", "50%")
    assert [row["m"] for row in rows] == [M, M, 0.4, 0.4]
    assert rows[3]["exploitation"] == pytest.approx(0.5)
    assert rows[2]["yield_kg"] == pytest.approx(beverton_holt(age_at(380), m=0.4), rel=0.004)
    assert rows[3]["yield_change"] == pytest.approx(rows[3]["yield_kg"] / rows[2]["yield_kg"] - 1)


def test_without_todays_fishing_rate_nothing_is_called_today(what_if):
    rows = scenarios(what_if, "no-fishing-rate")
    assert {(row["is_today"], row["yield_change"]) for row in rows} == {(False, None)}


@pytest.mark.parametrize("options", [(), ("--natural-mortality", "0.2,0.4")])
def test_the_plot_is_saved_with_units(what_if, tmp_path, options):
    what_if("given", *options, "--output", tmp_path / "plot.svg")
    assert ElementTree.parse(tmp_path / "plot.svg").getroot().tag.endswith("svg")
    assert "Yield (lb per 1,000 recruits)" in (tmp_path / "plot.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "options", "status", "words"),
    [
        ("no-growth", (), 1, ["no growth curve", "assumed_k", "no mortality estimate"]),
        ("givne", (), 1, ["Did you mean 'yield-given'"]),
        ("given", ("--min-length", "380"), 2, ["380 in is beyond", "380mm"]),
        ("given", ("--min-length", "long"), 2, ["'long' is not a length"]),
        ("given", ("--slot", "24-18"), 2, ["shorter length first"]),
        ("given", ("--exploitation", "25"), 2, ["0.25 or 25%"]),
        ("given", ("--natural-mortality", "nan"), 2, ["not a number"]),
        ("given", ("--output", "plot.xlsx"), 2, [".png"]),
    ],
)
def test_what_if_says_what_is_wrong(what_if, name, options, status, words):
    message = what_if(name, *options, expect=status).stderr
    assert [word for word in words if word not in message] == []


def test_an_absent_species_is_told_from_a_missing_estimate(what_if):
    assert "It has: walleye" in what_if("given", species="burbot", expect=1).stderr

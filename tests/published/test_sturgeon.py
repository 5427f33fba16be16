"""Baker's stock assessment of Black Lake's sturgeon. The rows are those of the bundled example."""

import re

import pytest

from support import published
from support.shared import PUBLISHED, REPOSITORY, needs_shared, read_rows

EXAMPLE = REPOSITORY / "examples" / "black-lake-sturgeon"
REPORT = "sturgeon-1980"
SPECIES = "lake sturgeon"
STOCK, MODEL = "baker-black-lake", "baker-model"

# The exploitation rates that Baker turns into F, with his Z and A.
GIVEN_RATES = {
    "black_assumed": (0.025, 0.102, 0.097),
    "menominee_1969": (0.13, 0.098, 0.093),
    "menominee_1970": (0.17, 0.098, 0.093),
}


def add_records(records):
    for table in ("waters", "surveys", "survey_groups", "fish", "registered_harvest", "settings"):
        for row in read_rows(EXAMPLE / f"{table}.csv"):
            records.add(table, {key: f"baker-{value}" if key.endswith("_id") else value for key, value in row.items()})
    records.survey(MODEL)
    given = {row["name"]: row["value"] for row in read_rows(EXAMPLE / "settings.csv")}
    # The printed 0.098 leaves every yield 0.2% high.
    given |= {"assumed_young_m": 0.0981, "yield_fishing_rates": f"0;0.022;{given['yield_fishing_rates']}"}
    for name, value in given.items():
        records.setting(MODEL, name, value, species=SPECIES)
    records.survey("baker-menominee")
    records.setting("baker-menominee", "assumed_z", 0.098, species=SPECIES)
    for group, rates in GIVEN_RATES.items():
        records.survey(f"baker-{group}")
        for name, value in zip(("assumed_exploitation", "assumed_z", "assumed_annual_mortality"), rates, strict=True):
            records.setting(f"baker-{group}", name, value, species=SPECIES)


def grid_figure(warehouse, quantity, group):
    numbers = [float(number) for number in re.findall(r"\d+\.?\d*", group)]

    def cell(f=0.026, entry_age=22):
        return warehouse.one("yield_per_recruit", survey_id=MODEL, f=f, entry_age=entry_age)

    match quantity:
        case "predicted_length_in" | "length_at_entry_in":
            return cell(entry_age=numbers[0])["length_at_entry_in"]
        case "exploitation_from_f":
            return cell(round(0.026 * numbers[0], 3))["exploitation_at_current_z"]
        case "yield_lb_per_1000_recruits":
            return cell(*numbers)["yield_lb"]
        case "spawning_biomass_lb_per_1000_recruits":
            return cell(*numbers)["spawning_biomass_lb"]
        case "yield_increase_pct":
            return 100 * (cell(*numbers)["yield_lb"] / cell()["yield_lb"] - 1)
        case "spawning_biomass_decline_pct":
            return 100 * (1 - cell(*numbers)["spawning_ratio"])
        case "best_entry_age":
            return cell(*numbers)["best_entry_age"]


def stock_figure(warehouse, quantity, group):
    years = [int(year) for year in re.findall(r"19\d\d", group)]

    def row(table, **where):
        return warehouse.one(table, survey_id=STOCK, **where)

    match quantity:
        case "harvest_total":
            water_id = f"baker-mi-{group.split()[0].lower()}"
            return warehouse.value("select sum(harvested) from registered_harvest where water_id = ?", water_id)
        case "mean_annual_harvest":
            return row("allowable_catch")["mean_registered_harvest"]
        case "chapman_estimate" | "chapman_lower" | "chapman_upper":
            column = quantity.replace("chapman", "abundance").removesuffix("_estimate")
            return row("multi_year_abundance", year=years[0])[column]
        case "exploitation_pct" | "exploitation_lower_pct" | "exploitation_upper_pct":
            return 100 * row("registered_exploitation", year=years[0])[quantity.removesuffix("_pct")]
        case "marked_cohort_survivors":
            return row("marked_cohorts", marking_year=years[0], year=years[1])["survivors"]
        case "marked_cohort_available":
            return row("marked_cohorts", marking_year=years[0], year=years[1] - 1)["n_available"]
        case "mean_growth_increment_in":
            return row("marked_cohorts", marking_year=1970, year=1975)["annual_growth_in"]
        case "lower_length_of_estimate_in":
            return row("multi_year_abundance", year=1975)["smallest_length_in"]
        case "instantaneous_f" if (name := group.lower().replace(" ", "_")) in GIVEN_RATES:
            return warehouse.one("yield_parameters", survey_id=f"baker-{name}")["f_from_exploitation"]
        case "instantaneous_f":
            return row("registered_exploitation", year=years[0])["f"]
        case "instantaneous_m":
            return warehouse.one("yield_parameters", survey_id="baker-black_assumed")["m"]
        case "recruitment_pct" if len(years) == 1:
            return 100 * row("fishable_recruitment", year=years[0])["recruit_share"]
        case "recruitment_pct" | "maximum_exploitation_pct":
            return 100 * row("allowable_catch")["max_exploitation"]
        case "allowable_catch":
            return row("allowable_catch")["allowable_catch"]


def own_cases():
    """The catch curve and the spearing effort are in the population and creel modules."""
    elsewhere = ("catch_curve_", "annual_", "effort_", "hours_per_fish", "catch_per_hour")
    quantities = {case["quantity"] for case in published.cases().values()}
    return published.testable(*(name for name in quantities if not name.startswith(elsewhere)), report=REPORT)


def figures(warehouse):
    dying = warehouse.one("yield_parameters", survey_id="baker-menominee")["annual_mortality"]
    found = {
        "stu.annual_mortality.lake_sturgeon.menominee": dying,
        "stu.annual_survival.lake_sturgeon.menominee": 1 - dying,
    }
    for case in own_cases():
        figure = grid_figure(warehouse, case["quantity"], case["group"])
        found[case["case_id"]] = stock_figure(warehouse, case["quantity"], case["group"]) if figure is None else figure
    return found


@needs_shared
def test_published_figures(warehouse):
    published.check_figures(figures(warehouse))


@needs_shared
def test_the_rebuilt_rows_give_table_5(warehouse):
    for printed in read_rows(PUBLISHED / REPORT / "mark_recapture.csv"):
        row = warehouse.one("multi_year_abundance", survey_id=STOCK, year=int(printed["estimate_year"]))
        assert [row["n_marked"], row["n_examined"], row["n_recaptured"]] == [
            int(printed[name]) for name in ("marked_m", "examined_c", "recaptured_r")
        ]


def test_the_year_with_most_recaptures_stands_for_the_group(warehouse):
    assert warehouse.one("abundance", survey_id=STOCK, method="multi_year_chapman")["abundance"] == pytest.approx(1599)
    fishing = warehouse.one("exploitation", survey_id=STOCK, method="registered_harvest")
    assert fishing["exploitation"] == pytest.approx(34 / 1599)
    assert fishing["f"] == pytest.approx(0.022, abs=0.0005)


def test_a_year_without_recaptures_has_no_estimate(warehouse):
    row = warehouse.one("multi_year_abundance", survey_id=STOCK, year=1976)
    assert (row["abundance"], row["status"]) == (None, "no recaptures in the next year")


def test_where_the_fishery_stood_in_1976(warehouse):
    row = warehouse.one("current_yield", survey_id=MODEL)
    assert (row["entry_age"], row["f"], row["best_entry_age"], row["status"]) == (22, 0.022, 7, "ok")
    assert row["spawning_biomass_lb"] == pytest.approx(50749, abs=2)

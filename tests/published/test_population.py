"""Catch curves, growth and the stocking regression of the Houghton, Peavy and sturgeon reports."""

from collections import Counter

from support import published
from support.shared import HAS_SHARED, PUBLISHED, needs_shared, read_rows

SPRING = {"houghton-2001": "2001-04-09", "peavy-2004": "2004-04-15"}
STURGEON_YEARS = range(1970, 1977)

# quantity: table, method, SQL
RESULTS = {
    "catch_curve_z": ("mortality", "catch_curve", "z"),
    "catch_curve_r2": ("mortality", "catch_curve", "r_squared"),
    "catch_curve_residual_sd": ("mortality", "catch_curve", "residual_sd"),
    "annual_mortality": ("mortality", "catch_curve", "annual_mortality"),
    "annual_mortality_pct": ("mortality", "catch_curve", "100 * annual_mortality"),
    "annual_survival": ("mortality", "catch_curve", "annual_survival"),
    "mean_growth_index": ("growth_index", "schneider-2000", "growth_index_in"),
    "von_bertalanffy_linf": ("growth", "mean_length", "linf_in"),
    "stocking_regression_intercept": ("stocking_regression", None, "intercept"),
    "stocking_regression_slope": ("stocking_regression", None, "slope"),
    "stocking_regression_r2": ("stocking_regression", None, "r_squared"),
    "stocking_regression_p": ("stocking_regression", None, "p_value"),
}

NOT_COMPUTED = {
    "stu.annual_*.lake_sturgeon.menominee": "The Menominee River's age frequencies are not published, only their Z.",
}


def add_catch_at_age(records, report):
    survey_id = f"population-{report}-catch"
    records.survey(survey_id, SPRING[report])
    fish = Counter()
    for row in read_rows(PUBLISHED / report / "catch_at_age.csv"):
        count = int(row["count"])
        # The unsexed fish are those of `all` that neither sex accounts for.
        fish[row["species"], "unknown", row["age"]] += count if row["sex"] == "all" else -count
        if row["sex"] != "all":
            fish[row["species"], row["sex"], row["age"]] += count
    for (species, sex, age), count in fish.items():
        records.add("fish", survey_id=survey_id, species=species, sex=sex, age=age, count=count)
    for row in read_rows(PUBLISHED / report / "catch_curve_settings.csv"):
        for limit in ("min_age", "max_age"):
            records.setting(survey_id, f"catch_curve_{limit}", row[limit], species=row["species"], sex=row["sex"])


def add_lengths(records, survey_id, rows):
    records.survey(survey_id)
    for row in rows:
        fish = {"species": row["species"], "age": row["age"], "length_in": row["mean_length_in"]}
        records.add("fish", fish, survey_id=survey_id, count=row["n_aged"])


def add_sturgeon(records):
    """Baker gives year classes only, so their fish are dealt out over his seven years of netting."""
    records.add("waters", water_id="population-black")
    for year in STURGEON_YEARS:
        records.survey(f"population-black-{year}", f"{year}-06-01", "population-black")
        records.add("survey_groups", group_id="population-sturgeon-1980-catch", survey_id=f"population-black-{year}")
    for row in read_rows(PUBLISHED / "sturgeon-1980" / "year_class_frequency.csv"):
        for number in range(int(row["count"])):
            year = STURGEON_YEARS[number % 7]
            age = year - int(row["year_class"])
            records.add("fish", survey_id=f"population-black-{year}", species="lake sturgeon", age=age)
    records.setting("population-sturgeon-1980-catch", "catch_curve_min_age", 25)


def add_records(records):
    if not HAS_SHARED:
        return
    for report in SPRING:
        add_catch_at_age(records, report)
        means = read_rows(PUBLISHED / report / "length_at_age.csv")
        add_lengths(records, f"population-{report}-lengths", [row for row in means if row["sex"] == "all"])
    records.setting("population-peavy-2004-lengths", "growth_max_age", 13, species="walleye")
    others = read_rows(PUBLISHED / "peavy-2004" / "growth_comparison.csv")
    for lake in sorted({row["lake"] for row in others}):
        add_lengths(records, f"population-{lake}", [row for row in others if row["lake"] == lake])
    for row in read_rows(PUBLISHED / "houghton-2001" / "stocking.csv"):
        release = {"species": row["species"], "year": row["year"], "count": row["number"], "life_stage": row["stage"]}
        records.add("stocking", release, water_id="population-houghton-2001-catch")
    add_sturgeon(records)


def figures(warehouse):
    found = {}
    for case in published.testable(*RESULTS):
        _, quantity, _, group = case["case_id"].split(".")
        if group == "menominee":
            continue
        table, method, column = RESULTS[quantity]
        survey_id = f"population-{case['report']}-{'lengths' if table.startswith('growth') else 'catch'}"
        if table == "growth_index" and group != "all":
            survey_id = f"population-{case['group']}"
        key = {"growth_index": "standard", "stocking_regression": "null"}.get(table, "method")
        found[case["case_id"]] = warehouse.value(
            f"select {column} from {table} where survey_id = ? and species = ? and sex = ? "
            f"and {key} is not distinct from ?",
            survey_id,
            case["species"],
            group if group in ("male", "female") else "all",
            method,
        )
    return found


@needs_shared
def test_published_figures(warehouse):
    published.check_figures(figures(warehouse))

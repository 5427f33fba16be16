"""Catch composition and size structure, from fish rebuilt out of the reports' catch and inch-group tables."""

from collections import Counter

from support import published
from support.shared import HAS_SHARED, PUBLISHED, needs_shared, read_rows

# Peavy Pond had no size limit for pike; its report takes 18 inches.
LEGAL_INCHES = {
    "houghton-2001": {"walleye": 15, "northern pike": 24, "smallmouth bass": 14, "largemouth bass": 14},
    "peavy-2004": {"walleye": 15, "northern pike": 18},
}
INCH_GROUPS = {
    "21 in and over": (21, 99),
    "24 in and over": (24, 99),
    "30 in and over": (30, 99),
    "14 to 23 in": (14, 23),
}

NOT_COMPUTED = {}


def add_records(records):
    if not HAS_SHARED:
        return
    for report, limits in LEGAL_INCHES.items():
        survey_id = f"community-{report}"
        records.survey(survey_id)
        for species, inches in limits.items():
            records.setting(survey_id, "legal_length_in", inches, species=species)
        measured = Counter()
        for row in read_rows(PUBLISHED / report / "length_frequency.csv"):
            if not row["count"]:  # One burbot cell is illegible. Those fish go in unmeasured.
                continue
            measured[row["species"]] += int(row["count"])
            length = int(row["inch_group"]) + 0.5
            records.add("fish", survey_id=survey_id, species=row["species"], length_in=length, count=row["count"])
        for row in read_rows(PUBLISHED / report / "catch_summary.csv"):
            rest = int(row["total_catch"]) - measured[row["species"]]
            records.add("fish", survey_id=survey_id, species=row["species"], count=rest)

    records.survey("community-oldest-walleye")
    for row in read_rows(PUBLISHED / "houghton-2001" / "length_at_age.csv"):
        if (row["species"], row["sex"], row["age"]) == ("walleye", "all", "15"):
            fish = {"species": "walleye", "age": 15, "length_in": row["mean_length_in"]}
            records.add("fish", fish, survey_id="community-oldest-walleye")


def figure(warehouse, case):
    where = {"survey_id": f"community-{case['report']}", "species": case["species"]}
    match case["quantity"]:
        case "percent_by_number":
            return warehouse.one("catch_summary", **where)["catch_pct"]
        case "percent_legal":
            return warehouse.one("percent_legal", **where)["legal_pct"]
        case "guild_pct":
            return warehouse.one("guild_shares", survey_id=where["survey_id"], feeding_guild=case["group"])["catch_pct"]
        case "percent_at_length":
            return warehouse.value(
                """select 100 * sum(proportion) from length_frequency
                where survey_id = ? and species = ? and sex = 'all' and length_bin_in between ? and ?""",
                *where.values(),
                *INCH_GROUPS[case["group"]],
            )
        case "mean_length_in":
            return warehouse.one("catch_at_age", survey_id="community-oldest-walleye", sex="all", age=15)[
                "mean_length_in"
            ]


def figures(warehouse):
    """The reports do not print the inputs of their sex ratios and CPUEs, so those have no testable case."""
    cases = published.testable("percent_by_number", "percent_legal", "guild_pct", "percent_at_length", "mean_length_in")
    return {case["case_id"]: figure(warehouse, case) for case in cases}


@needs_shared
def test_published_figures(warehouse):
    published.check_figures(figures(warehouse))

"""Peavy's Table 16, and Houghton's list of Michigan's large lakes.

The shared warehouse has other creel surveys, so each list is a region of its own here.
"""

from support.published import check_figures
from support.shared import HAS_SHARED, PUBLISHED, REPOSITORY, needs_shared, read_rows

EXAMPLE = REPOSITORY / "examples" / "michigan-published"
METRICS = {
    "angler_hours": "angler_hours",
    "harvest": "harvested",
    "harvest_per_hour": "harvest_per_hour",
    "hours_per_acre": "hours_per_acre",
    "harvest_per_acre": "harvest_per_acre",
}
NOT_COMPUTED = {}


def add_records(records):
    if not HAS_SHARED:
        return
    for water in read_rows(EXAMPLE / "waters.csv"):
        records.add("waters", water_id=water["water_id"], area_acres=water["area_acres"], region="table 16")
    totals = [
        row for row in read_rows(EXAMPLE / "published_estimates.csv") if row["metric"] in ("angler_hours", "harvested")
    ]
    records.add("published_estimates", *totals)
    for number, lake in enumerate(read_rows(PUBLISHED / "reference" / "large_lakes.csv")):
        water = {"water_id": f"large-lake-{number}"}
        records.add("waters", water, area_acres=lake["acres"], region="large lakes")
        if lake["angler_hours"]:
            year = lake["creel_year"][:4]
            records.add("published_estimates", water, year=year, metric="angler_hours", value=lake["angler_hours"])


def figures(warehouse):
    table_16 = {
        f"pea.statewide_{name}.all.{statistic}": warehouse.one("regional_summary", region="table 16", metric=metric)[
            f"{statistic}_of_waters"
        ]
        for name, metric in METRICS.items()
        for statistic in ("mean", "median")
    }
    large_lakes = {
        "large_lake_count": "count(*) from waters",
        "large_lake_acres": "sum(area_acres) from waters",
        "large_lakes_with_creel_survey": "count(*) from statewide_creel",
        "large_lake_hours_per_acre": "sum(angler_hours) / sum(area_acres) from statewide_creel",
    }
    peavy = warehouse.one("statewide_creel", water_id="mi-peavy-pond")
    return {
        **table_16,
        **{
            f"hou.{name}": warehouse.value(f"select {sql} where region = 'large lakes'")
            for name, sql in large_lakes.items()
        },
        "pea.lake_acres.as_listed_in_table_16": peavy["area_acres"],
    }


@needs_shared
def test_figures(warehouse):
    check_figures(figures(warehouse))


@needs_shared
def test_every_row_of_table_16(warehouse):
    digits = {"angler_hours": 0, "harvest_per_hour": 2, "hours_per_acre": 1, "harvest_per_acre": 1}
    found, printed = (
        sorted([round(float(row[name]), n) for name, n in digits.items()] for row in rows)
        for rows in (
            warehouse.rows("statewide_creel", region="table 16"),
            read_rows(PUBLISHED / "reference" / "statewide_creel.csv"),
        )
    )
    assert found == printed

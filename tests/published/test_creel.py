"""Season and annual creel totals from the reports' period estimates, and Baker's effort from a known harvest.

The period estimates are loaded as `creel_period_estimates`, so the SQL that totals our own strata totals them.
"""

from statistics import fmean

from scipy import stats

from support import published
from support.shared import HAS_SHARED, PUBLISHED, needs_shared, read_rows

pytestmark = needs_shared

NOT_COMPUTED: dict[str, str] = {}

# The reports' acres, and the seasons of their fishing year.
LAKES = {
    "houghton-2001": (20_075, {"summer-2001", "winter-2002"}),
    "peavy-2004": (2_794, {"summer-2004", "winter-2005"}),
}
RELEASES_RECORDED = {"winter-2001": "none", "summer-2001": "smallmouth bass;largemouth bass;walleye;northern pike"}
GROUPS = {
    "panfish": ["bluegill", "pumpkinseed", "yellow perch", "black crappie", "rock bass"],
    "predators": ["walleye", "northern pike", "smallmouth bass", "largemouth bass"],
}
EFFORT_COLUMNS = {
    "creel_angler_hours": "angler_hours",
    "creel_angler_hours_2se": "2 * angler_hours_se_summed",
    "creel_angler_trips": "angler_trips",
    "creel_angler_trips_2se": "2 * angler_trips_se_summed",
    "angler_hours_per_day": "angler_hours_per_day",
    "hours_per_acre": "hours_per_acre",
}
CATCH_COLUMNS = {
    "harvest": "harvested",
    "released": "released",
    "released_share_pct": "100 * released_share",
    "harvest_per_hour": "harvest_per_hour",
    "harvest_per_acre": "harvest_per_acre",
    **{
        f"creel_{measure}{suffix}": column
        for measure, stem in [("harvested", "harvest"), ("released", "release"), ("caught", "catch")]
        for suffix, column in [
            ("", measure),
            ("_2se", f"2 * {measure}_se_summed"),
            ("_per_hour", f"{stem}_per_hour"),
            ("_per_hour_2se", f"2 * {stem}_per_hour_se_summed"),
        ]
    },
}
STURGEON = "lake sturgeon"


def add_lake(records, report):
    survey_id, (acres, year) = f"creel-{report}", LAKES[report]
    periods = read_rows(PUBLISHED / report / "creel_periods.csv")
    records.survey(survey_id, periods[0]["start_date"], area_acres=acres)
    for row in periods:
        records.add(
            "creel_periods",
            {column: row[column] for column in ("season", "start_date", "end_date")},
            survey_id=survey_id,
            period=f"{row['season']} {row['period']}",
            fishing_hours=row["f_hours"],
            year="annual" if row["season"] in year else None,
            releases_recorded=RELEASES_RECORDED.get(row["season"]),
        )
    for row in read_rows(PUBLISHED / report / "creel_estimates.csv"):
        period = f"{row.pop('season')} {row.pop('period')}"
        records.add("creel_period_estimates", row, survey_id=survey_id, period=period)


def add_spearing(records, row):
    """The daily rates were not printed. Two days stand in for them, with the printed mean and width of limits."""
    survey_id, year = f"creel-spearing-{row['year']}", row["year"]
    records.survey(survey_id, f"{year}-02-01")
    records.add("registered_harvest", water_id=survey_id, species=STURGEON, year=year, harvested=row["known_catch"])
    spread = (float(row["catch_per_hour_upper"]) - float(row["catch_per_hour_lower"])) / 2 / stats.t.ppf(0.975, 1)
    for day, sign in [(1, -1), (2, 1)]:
        hours = 1 / (float(row["catch_per_hour"]) + sign * spread)
        trip = {"survey_id": survey_id, "interview_id": day}
        records.add("creel_interviews", trip, date=f"{year}-02-0{day}", is_complete=True, anglers=10, hours=hours / 10)
        records.add("creel_catch", trip, species=STURGEON, harvested=1)


def add_printed_fishery(records, survey_id, year, hours, harvest):
    records.survey(survey_id, f"{year}-01-01")
    period = {"survey_id": survey_id, "period": year}
    records.add("creel_periods", period, start_date=f"{year}-01-01", end_date=f"{year}-12-31", fishing_hours=24)
    records.add("creel_period_estimates", period, measure="angler_hours", estimate=hours)
    records.add("creel_period_estimates", period, measure="harvested", species=STURGEON, estimate=harvest)


def add_records(records):
    if not HAS_SHARED:
        return
    for report in LAKES:
        add_lake(records, report)
    for row in read_rows(PUBLISHED / "sturgeon-1980" / "spear_catch_rate.csv"):
        add_spearing(records, row)
    for row in read_rows(PUBLISHED / "sturgeon-1980" / "menominee_fishery.csv"):
        add_printed_fishery(records, f"creel-menominee-{row['year']}", row["year"], row["angler_hours"], row["catch"])
    # Baker's hours per fish for 1976 follow from his printed effort, and not from his rounded rate.
    add_printed_fishery(records, "creel-black-1976", 1976, 3972, 34)


def lake_figure(warehouse, case):
    quantity, species, label = case["quantity"], case["species"], case["group"].split(" as quoted")[0]

    def total(column, species=None, labels=(label,)):
        table = {None: "creel_effort_totals", "all": "creel_harvest_all_species_totals"}.get(species)
        among = "true" if table else f"species in {GROUPS.get(species, [species])}"
        rows = f"{table or 'creel_harvest_totals'} where survey_id = ? and label in ? and {among}"
        return warehouse.value(f"select sum({column}) from {rows}", f"creel-{case['report']}", list(labels))

    if quantity in EFFORT_COLUMNS:
        return total(EFFORT_COLUMNS[quantity])
    if quantity in CATCH_COLUMNS:
        return total(CATCH_COLUMNS[quantity], species)
    if quantity == "effort_share_pct":
        return 100 * total("angler_hours") / total("angler_hours", labels=["annual"])
    if label == "annual":
        return 100 * total("harvested", species) / total("harvested", "all")
    labels = ["summer-2001 jul", "summer-2001 aug"] if label == "july and august" else [label]
    return 100 * total("harvested", species, labels) / total("harvested", species, ["annual"])


def sturgeon_figures(warehouse):
    spearing = {
        year: warehouse.one("creel_effort_from_harvest", survey_id=f"creel-spearing-{year}") for year in (1975, 1976)
    }
    hours_per_fish = {1975: spearing[1975]["hours_per_fish"]}
    for name, survey in [(1976, "black-1976"), *((f"menominee_{year}", f"menominee-{year}") for year in (1969, 1970))]:
        row = warehouse.one("creel_harvest_totals", survey_id=f"creel-{survey}", scope="survey")
        hours_per_fish[name] = 1 / row["harvest_per_hour"]
    hours_per_fish["mean_1975_1976"] = fmean([hours_per_fish[1975], hours_per_fish[1976]])
    return {f"stu.hours_per_fish.lake_sturgeon.{name}": value for name, value in hours_per_fish.items()} | {
        f"stu.effort_shanty_hours{limit}.lake_sturgeon.{year}": row[f"angler_hours{limit}"]
        for year, row in spearing.items()
        for limit in ("", "_lower", "_upper")
    }


def figures(warehouse):
    quantities = (*EFFORT_COLUMNS, *CATCH_COLUMNS, "effort_share_pct", "harvest_share_pct")
    lakes = [case for report in LAKES for case in published.testable(*quantities, report=report)]
    return {case["case_id"]: lake_figure(warehouse, case) for case in lakes} | sturgeon_figures(warehouse)


def test_published_figures(warehouse):
    published.check_figures(figures(warehouse))


def test_houghtons_unrecorded_releases_are_null(warehouse):
    for label, species in [("winter-2001", "walleye"), ("summer-2001", "bluegill"), ("annual", "bluegill")]:
        row = warehouse.one("creel_harvest_totals", survey_id="creel-houghton-2001", label=label, species=species)
        assert (row["released"], row["caught"]) == (None, None)
        assert row["status"] == "from a report; releases not recorded"

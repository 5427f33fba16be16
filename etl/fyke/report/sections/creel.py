"""The creel survey."""

from collections.abc import Iterator

from fyke.report.document import Block, Cell, Figure, Table
from fyke.report.figures.fishery import by_period
from fyke.report.numbers import HUNDREDTHS, PERCENT, TENTHS, THOUSANDTHS, WHOLE, caveat
from fyke.report.results import Row, Rows
from fyke.report.survey import Survey
from fyke.report.wording import capital, capitals, dates

_SCOPES = ("period", "season", "year", "survey")
_SPECIES_CHARTED = 2


def _spans(rows: Rows) -> dict[str, Row]:
    """By name: periods, then wider totals, less any total that covers the same days as a wider one."""
    ordered = rows.ascending("start_date").ordered("scope", _SCOPES)
    widest = {(row["start_date"], row["end_date"]): row["scope"] for row in ordered}
    periods = capitals(ordered.where(scope="period").values("label"))
    spans = {}
    for row in ordered:
        if row["scope"] == "period":
            spans[periods[row["label"]]] = row
        elif row["scope"] == widest[row["start_date"], row["end_date"]]:
            name = "Whole survey" if row["scope"] == "survey" else f"{capital(row['label'])} total"
            spans[f"{name} ({row['scope']})" if name in spans else name] = row
    return spans


def _figure(survey: Survey) -> Figure:
    def periods(table: str, **keys: str) -> Rows:
        return survey.rows(table).where(scope="period", **keys).ascending("start_date")

    kept = survey.rows("creel_harvest_totals").where(scope="survey").descending("harvested")
    harvested = [row["species"] for row in kept if row["harvested"]]
    series = [("Fishing effort", periods("creel_effort_totals"), "angler_hours", "Angler-hours")]
    if len(harvested) > 1:
        series.append(("Harvest, all species", periods("creel_harvest_all_species_totals"), "harvested", "Fish kept"))
    series += [
        (f"Harvest, {species}", periods("creel_harvest_totals", species=species), "harvested", "Fish kept")
        for species in sorted(harvested, key=lambda name: name not in survey.marks_sought)[:_SPECIES_CHARTED]
    ]
    charts = [by_period(title, rows, column, unit) for title, rows, column, unit in series if rows.having(column)]
    return Figure("Effort and harvest by period, with 95% limits. Periods may differ in length.", charts)


def _effort(survey: Survey) -> Table:
    rows = [
        {
            "Period": Cell(name, note=caveat(row)),
            "Dates": dates(row["start_date"], row["end_date"]),
            "Angler-hours": WHOLE.cell(row["angler_hours"], WHOLE.limits(row, "angler_hours")),
            f"Hours per {survey.units.area_word}": TENTHS.cell(row[f"hours_per_{survey.units.area}"]),
            "Angler trips": WHOLE.cell(row["angler_trips"], WHOLE.limits(row, "angler_trips")),
            "Counts": WHOLE.cell(row["n_counts"]),
            "Interviews": WHOLE.cell(row["n_interviews"]),
        }
        for name, row in _spans(survey.rows("creel_effort_totals")).items()
    ]
    return Table.of(
        "Fishing effort, with 95% limits. Days outside the periods are not covered.", "creel_effort_totals", rows
    )


def _harvests(survey: Survey) -> dict[str, Rows]:
    """By the name of the species, from the most kept down, and then for all species."""
    totals = survey.rows("creel_harvest_totals")
    order = totals.where(scope="survey").descending("harvested").values("species")
    harvests = {capital(species): rows for species, rows in totals.ordered("species", order).by("species").items()}
    if len(harvests) != 1 and (together := survey.rows("creel_harvest_all_species_totals")):
        harvests["All species"] = together
    return harvests


def _totals(survey: Survey) -> Table:
    rows = [
        {
            "Species": name,
            "Kept": WHOLE.estimate(row, "harvested"),
            "Kept per hour": THOUSANDTHS.cell(row["harvest_per_hour"]),
            f"Kept per {survey.units.area_word}": HUNDREDTHS.cell(row[f"harvest_per_{survey.units.area}"]),
            "Released": WHOLE.cell(
                row["released"],
                WHOLE.limits(row, "released"),
                "Releases were not recorded." if row["released"] is None and row["harvested"] is not None else None,
            ),
            "Released per hour": THOUSANDTHS.cell(row["release_per_hour"]),
            "Share released": PERCENT.cell(row["released_share"]),
        }
        for name, totals in _harvests(survey).items()
        for row in totals.where(scope="survey")
    ]
    caption = (
        "Fish kept and released over the whole survey, with 95% limits. Rates are per hour of all anglers. "
        "Limits for a rarely caught species are too narrow."
    )
    return Table.of(caption, "creel_harvest_totals and creel_harvest_all_species_totals", rows)


def _by_period(survey: Survey, column: str, what: str) -> Iterator[Table]:
    rows = [
        {"Species": name}
        | {span: WHOLE.estimate(row, column) for span, row in _spans(totals).items() if row["scope"] != "survey"}
        for name, totals in _harvests(survey).items()
        if totals.having(column)
    ]
    return Table.of(f"Fish {what} by period, with 95% limits.", "creel_harvest_totals", rows).in_parts(5)


def _targeted(survey: Survey) -> Table:
    rows = [
        {
            "Species sought": capital(row["species"]),
            "Angler-hours": WHOLE.estimate(row, "targeted_hours"),
            "Share of all hours": PERCENT.cell(row["targeted_share"]),
            "Kept per hour": THOUSANDTHS.with_spread({**row, "status": "ok"}, "harvest_per_hour"),
            "Caught per hour": THOUSANDTHS.with_spread({**row, "status": "ok"}, "catch_per_hour"),
        }
        for row in survey.rows("creel_targeted_totals").where(scope="survey").descending("targeted_hours")
    ]
    caption = (
        "Effort for each species sought, with 95% limits, and those anglers' rates, with standard errors. "
        "A trip counts toward each of its targets."
    )
    return Table.of(caption, "creel_targeted_totals", rows)


def _from_registered_harvest(survey: Survey) -> Table:
    rows = [
        {
            "Species": capital(row["species"]),
            "Year": str(row["year"]),
            "Fish registered": WHOLE.cell(row["harvested"]),
            "Hours fished": WHOLE.estimate(row, "angler_hours"),
            "Hours per fish": TENTHS.cell(row["hours_per_fish"]),
        }
        for row in survey.rows("creel_effort_from_harvest")
    ]
    return Table.of("Effort implied by the registered harvest and the interviews.", "creel_effort_from_harvest", rows)


def creel(survey: Survey) -> Iterator[Block]:
    yield _figure(survey)
    yield _effort(survey)
    yield _totals(survey)
    yield from _by_period(survey, "harvested", "kept")
    yield from _by_period(survey, "released", "released")
    yield _targeted(survey)
    yield _from_registered_harvest(survey)

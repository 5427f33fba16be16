"""Comparison with other waters, and with this water's other years."""

from collections.abc import Iterator
from dataclasses import replace

from fyke.database import literal
from fyke.report.document import Block, Cell, Figure, Table
from fyke.report.figures.statewide import distribution
from fyke.report.numbers import HUNDREDTHS, TENTHS, WHOLE, caveat, p_value, plain
from fyke.report.results import Row, Rows, one_of
from fyke.report.standing import chart_labels, likeness, metric_format, metric_label, percentile
from fyke.report.survey import Survey
from fyke.report.units import Units
from fyke.report.wording import capital

# Length at age is compared under growth, and the others repeat a figure that is shown.
_NOT_SHOWN = ("mean_length_in", "cpue_where_found", "abundance", "harvested")
_CHARTED = (
    "abundance_per_acre",
    "hours_per_acre",
    "growth_index_in",
    "annual_mortality",
    "exploitation",
    "cpue",
    "psd",
)
_MOST_CHARTS, _MOST_CREELS = 4, 25


def _subject(row: Row) -> str:
    return capital(row["species"] or "all species")


def _placed(survey: Survey) -> Rows:
    """Leaves out the zero catch rates of species that the survey never saw."""
    return Rows(
        row
        for row in survey.standings.having("statewide_percentile").ordered("species", [None, *survey.species])
        if row["is_headline"]
        and row["metric"] not in _NOT_SHOWN
        and (row["species"] in survey.featured or (row["value"] and (row["metric"] != "psd_p")))
    )


def _figure(survey: Survey, placed: Rows) -> Figure:
    """The leading species' comparisons, among as many waters as possible."""
    charted = Rows(row for row in placed if row["metric"] in _CHARTED and row["value"])
    candidates = charted.where(status="ok") or Rows(row for row in charted if row["statewide_n_waters"] > 2)
    candidates = candidates.descending("statewide_n_waters").ordered("metric", _CHARTED)
    candidates.sort(key=lambda row: row["species"] not in (None, *survey.species[:2]))
    charts = []
    for row, *_ in list(candidates.by("species", "metric").values())[:_MOST_CHARTS]:
        peers = survey.query(f"""select value from survey_metrics
            where comparison_id = {literal(row["comparison_id"])} and water_id != {literal(row["water_id"])}
                and is_usable and is_simulated = {row["statewide_is_simulated"]} order by value""").values("value")
        if peers:
            shown, (title, label) = metric_format(row, survey.units), chart_labels(row, survey.units)
            charts.append(distribution(title, label, peers, shown, row["statewide_median"], row["value"]))
    return Figure("This survey among like surveys of other waters. The median gives each water one vote.", charts)


def _percentiles(survey: Survey, placed: Rows) -> Table:
    rows = []
    for row in placed:
        shown, regional = metric_format(row, survey.units), row["regional_percentile"]
        rows.append(
            {
                "Species": _subject(row),
                "Measure": metric_label(row, survey.units),
                "Compared within": likeness(row, survey.units),
                "Year": plain(row["year"] if len(placed.distinct("year")) > 1 else None),
                "This survey": shown.cell(row["value"], note=caveat(row, "note")),
                "State median": shown.cell(row["statewide_median"]),
                "Percentile (waters)": WHOLE.cell(
                    percentile(row["statewide_percentile"]), f"{row['statewide_n_waters']:,}", caveat(row)
                ),
                "In region (waters)": Cell()
                if regional is None
                else WHOLE.cell(percentile(regional), f"{row['regional_n_waters']:,}", caveat(row, "regional_status")),
            }
        )
    caption = (
        "Percentiles among waters with like figures. A high percentile is a high value, not always a good one. "
        "A figure is not listed if it has a serious caution or no other water has its like."
    )
    if placed.first(statewide_is_simulated=True):
        caption += " Where no real water has such a figure, the waters compared are simulated."
    return Table.of(caption, "survey_percentiles", rows)


def creel_columns(row: Row, units: Units) -> dict[str, Cell]:
    """A row of statewide_creel, as in the Large Lakes reports' comparison."""
    months = [f"{row[name]:%b %Y}" for name in ("start_date", "end_date") if row[name]]
    return {
        f"Area ({units.areas})": WHOLE.cell(row[f"area_{units.areas}"]),
        "Survey period": Cell(
            " to ".join(months) or str(row["year"]),
            note=caveat(row, "note"),
            value=row["year"] * 100 + (row["start_date"].month if row["start_date"] else 0),
        ),
        "Angler-hours": WHOLE.estimate(row, "angler_hours"),
        "Fish kept": WHOLE.cell(row["harvested"]),
        "Kept per hour": HUNDREDTHS.cell(row["harvest_per_hour"]),
        f"Hours per {units.area_word}": TENTHS.cell(row[f"hours_per_{units.area}"]),
        f"Kept per {units.area_word}": TENTHS.cell(row[f"harvest_per_{units.area}"]),
    }


def _creels(survey: Survey) -> Table:
    own = survey.rows("statewide_creel")
    others = survey.query(f"""from statewide_creel
        where season in {one_of(own.distinct("season"))} and is_usable and not is_simulated
            and survey_id is distinct from {literal(survey.id)}
        order by abs(area_acres - {survey.waters[0]["area_acres"] or 0}), water_id, year, survey_id, start_date
        limit {_MOST_CREELS}""")
    rows = [
        {"Water": (row["water_name"] or row["water_id"]) + " (this survey)" * (row in own)}
        | creel_columns(row, survey.units)
        for row in Rows([*own, *others]).descending("angler_hours")
    ]
    caption = "Creel surveys of the same seasons, from the most fished down"
    caption += f": the {_MOST_CREELS} waters nearest in area." if len(others) == _MOST_CREELS else "."
    if sources := others.having("source").distinct("source"):
        caption += f" Published figures are from {'; '.join(sources)}."
    return Table.of(caption, "statewide_creel", rows if others else [])


def _trends(survey: Survey) -> Table:
    own = {
        row["comparison_id"]: row for row in survey.standings if row["is_headline"] and row["metric"] not in _NOT_SHOWN
    }
    trends = survey.query(f"""from water_trends
        where water_id = {literal(survey.waters[0]["water_id"])} and n_years > 2 order by metric, comparison""")
    rows = []
    for row in trends.ordered("species", survey.species):
        if (metric := own.get(row["comparison_id"])) and row["species"] in (None, *survey.featured):
            shown = metric_format(metric, survey.units)
            rows.append(
                {
                    "Species": _subject(row),
                    "Measure": metric_label(metric, survey.units),
                    "Compared within": likeness(row, survey.units),
                    "Years": WHOLE.cell(row["n_years"]),
                    "First": shown.cell(row["first_value"], str(row["first_year"])),
                    "Last": shown.cell(row["last_value"], str(row["last_year"])),
                    "Change a year": replace(shown, decimals=shown.decimals + 1, is_signed=True).estimate(
                        row, "change_per_year"
                    ),
                    "P": p_value(row["p_value"]),
                }
            )
    return Table.of("Trends over this water's like surveys, earlier and later, with 95% limits.", "water_trends", rows)


def comparison(survey: Survey) -> Iterator[Block]:
    if survey.standings:
        placed = _placed(survey)
        yield _figure(survey, placed)
        yield _percentiles(survey, placed)
        yield _creels(survey)
        yield _trends(survey)

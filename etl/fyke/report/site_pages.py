"""The statewide site's own pages: the front page, and one for each species."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from fyke.database import Connection, literal
from fyke.report.document import Block, Cell, Document, Figure, Links, Paragraph, Section, Table
from fyke.report.figures.statewide import distribution
from fyke.report.lake_report import footer
from fyke.report.numbers import WHOLE, caveat, plain
from fyke.report.results import Row, Rows, fetch
from fyke.report.sections.comparison import creel_columns
from fyke.report.standing import chart_labels, likeness, metric_format, metric_label, metric_name, percentile
from fyke.report.units import Units
from fyke.report.wording import capital
from fyke.words import counted

_METRIC_COLUMNS = "label, unit, decimals, si_unit, si_factor, display_order"
_CHARTS_OF_A_METRIC, _CHARTS_IN_FRONT, _FEWEST_WATERS = 2, 6, 3
_HOW_TO_READ = (
    "Click a heading to sort, and type to filter. Compare only rows that agree in what they are compared within. "
    "A high percentile is a high value, not always a good one."
)


def _water(row: Row) -> Cell:
    name = row["water_name"] or row["water_id"]
    return Cell(name + " (simulated)" * (row["is_simulated"] and "simulated" not in name.lower()))


@dataclass
class Pages:
    connection: Connection
    units: Units
    reports: Mapping[str, str]  # Links to each survey's report, from the page being written.

    def _survey(self, row: Row) -> Cell:
        if row.get("is_published"):
            return Cell("published", note=row["source"] and f"From {row['source']}.")
        return Cell(row["survey_id"], link=self.reports.get(row["survey_id"]))

    @cached_property
    def _summaries(self) -> Rows:
        return fetch(
            self.connection,
            f"""select statewide_summary.*, {_METRIC_COLUMNS} from statewide_summary join metrics using (metric)
            where is_headline and n_waters > 0 and maximum is not null and metric != 'cpue_where_found'
            order by species nulls first, display_order, age, comparison, comparison_id""",
        )

    def _distributions(self, summaries: Rows, most: int) -> Figure:
        charts = []
        spread = Rows(row for row in summaries if row["n_waters"] >= _FEWEST_WATERS and row["maximum"] > row["minimum"])
        for row in spread.descending("n_waters")[:most]:
            values = fetch(
                self.connection,
                f"""select value from survey_metrics where comparison_id = {literal(row["comparison_id"])}
                and is_usable and is_simulated = {row["is_simulated"]} order by value""",
            ).values("value")
            shown = metric_format(row, self.units)
            title, label = chart_labels(row, self.units)
            title += " (simulated)" * row["is_simulated"]
            charts.append(distribution(title, label, values, shown, row["median_of_waters"]))
        return Figure(
            "The surveys' figures, for the comparisons with most waters. The median gives each water one vote.", charts
        )

    def _averages(self, summaries: Rows) -> Table:
        rows = [
            {
                "Measure": metric_label(row, self.units),
                "Compared within": likeness(row, self.units) + " (simulated waters)" * row["is_simulated"],
                "Waters": WHOLE.cell(row["n_waters"], note=caveat(row)),
                "Surveys": WHOLE.cell(row["n_surveys"]),
                "Mean": shown.cell(row["mean_of_waters"]),
                "Median": shown.cell(row["median_of_waters"]),
                "Lowest": shown.cell(row["minimum"]),
                "Highest": shown.cell(row["maximum"]),
            }
            for row in summaries
            for shown in [metric_format(row, self.units)]
        ]
        return Table.of(
            "Statewide averages, in which each water has one vote.", "statewide_summary", rows, is_sortable=True
        )

    def _figures(self, figures: Rows) -> Table:
        shown = metric_format({**figures[0], "value": None}, self.units)
        unsigned = replace(shown, is_signed=False)
        rows = [
            {
                "Water": _water(row),
                "Region": row["region"],
                "Year": plain(row["year"]),
                "Survey": self._survey(row),
                "Compared within": likeness(row, self.units),
                "Value": shown.cell(row["value"], note=caveat(row) or caveat(row, "note")),
                "Standard error": Cell() if row["value_se"] is None else unsigned.cell(row["value_se"]),
                "Percentile": WHOLE.cell(
                    row["statewide_percentile"] and percentile(row["statewide_percentile"]),
                    note=row["statewide_percentile"] and caveat(row, "placing"),
                ),
                "Waters": WHOLE.cell(row["statewide_n_waters"] or None),
            }
            for row in figures
        ]
        caption = f"{metric_label(figures[0], self.units)}, by survey."
        if figures[0]["metric"] == "cpue":
            caption += " Surveys that caught none are not listed, but count in the percentiles and averages."
        return Table.of(caption, "survey_metrics and survey_percentiles", rows, is_sortable=True)

    def _metric_sections(self, species: str | None) -> Iterator[Section]:
        ours = f"species is not distinct from {literal(species)} and is_headline and metric != 'cpue_where_found'"
        figures = fetch(
            self.connection,
            f"""select own.*, {_METRIC_COLUMNS}, statewide_percentile, statewide_n_waters, placed.status as placing
            from (from survey_metrics where {ours} and not (metric = 'cpue' and value = 0)) as own
            join (from survey_percentiles where {ours}) as placed
                on own.comparison_id = placed.comparison_id and own.water_id = placed.water_id
                and (own.survey_id, own.start_date, own.published_id)
                    is not distinct from (placed.survey_id, placed.start_date, placed.published_id)
            join metrics on own.metric = metrics.metric
            order by display_order, own.age, own.comparison, own.value desc, own.water_id, own.year, own.survey_id""",
        )
        summaries = self._summaries.where(species=species)
        for metric, rows in figures.by("metric").items():
            charts = self._distributions(summaries.where(metric=metric), _CHARTS_OF_A_METRIC)
            yield Section.of(metric, metric_name(rows[0], self.units), [charts, self._figures(rows)])
        yield Section.of("averages", "Statewide averages", [self._averages(summaries)])

    def species_page(self, species: str | None, front: str) -> Document:
        title = f"{capital(species or 'all species together')}: statewide comparison"
        sections = list(self._metric_sections(species))
        return Document(
            title, _HOW_TO_READ, sections, footer(self.connection), links={"All surveys and species": front}
        )

    def _surveys(self) -> Iterator[Block]:
        areas = self.units.areas
        surveys = fetch(
            self.connection,
            f"""select surveys.*, name as water_name, region, county, area_{areas} as area, is_simulated,
                n_fish, n_species
            from surveys join waters using (water_id)
            left join (
                select survey_id, sum(total_catch) as n_fish, count_if(total_catch > 0) as n_species
                from catch_summary group by all
            ) using (survey_id)
            order by lower(coalesce(name, water_id)), start_date desc, survey_id""",
        )
        rows = [
            {
                "Water": _water(row),
                "Survey": self._survey(row),
                "Began": row["start_date"].isoformat(),
                "County": row["county"],
                "Region": row["region"],
                "Program": row["program"],
                f"Area ({areas})": WHOLE.cell(row["area"]),
                "Fish caught": WHOLE.cell(row["n_fish"]),
                "Species": WHOLE.cell(row["n_species"]),
            }
            for row in surveys
        ]
        waters = counted(len(surveys.distinct("water_id")), "water")
        yield Paragraph(f"The warehouse holds {counted(len(surveys), 'survey')} of {waters} with field data.")
        yield Table.of("Each survey, linked to its report.", "surveys and catch_summary", rows, is_sortable=True)
        groups = fetch(self.connection, "select distinct group_id from survey_groups order by all").values("group_id")
        yield Links({f"Pooled surveys: {group}": self.reports[group] for group in groups})

    def _creels(self) -> Table:
        rows = [
            {"Water": _water(row), "Survey": self._survey(row), "Seasons": row["season"]}
            | creel_columns(row, self.units)
            for row in fetch(self.connection, "from statewide_creel")
        ]
        return Table.of(
            "Effort and harvest. Compare only surveys of the same seasons.", "statewide_creel", rows, is_sortable=True
        )

    def front_page(self, species_links: Mapping[str, str]) -> Document:
        widest = Rows(rows[0] for rows in self._summaries.descending("n_waters").by("metric").values())
        sections = [
            Section.of("species", "Compare by species", [Links(species_links)]),
            Section.of("surveys", "Surveys", self._surveys()),
            Section.of("creels", "Creel surveys", [self._creels()]),
            Section.of("distributions", "Distributions", [self._distributions(widest, _CHARTS_IN_FRONT)]),
        ]
        return Document("Statewide comparison", _HOW_TO_READ, sections, footer(self.connection))

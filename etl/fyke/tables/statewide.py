"""The input table of surveys that are known only from their reports."""

from collections.abc import Iterator
from dataclasses import replace

from fyke.resources import read_seed
from fyke.tables import common
from fyke.tables.declaration import Field, InputTable, Key, Kind, Link, Rule

# CPUE where found follows from cpue. Loaded alone, it would be missing from the mean over all surveys.
_METRICS = [row for row in read_seed("metric_definitions") if row["metric"] != "cpue_where_found"]

# Without these a figure has no meaning, whereas a program or season may simply be unknown.
_NEEDED_COLUMNS = {
    "cpue": ("gear", "effort_unit"),
    "legal_pct": ("legal_length_mm",),
    "guild_pct": ("feeding_guild",),
    "mean_length_in": ("age",),
    "abundance": ("size_class",),
    "abundance_per_acre": ("size_class",),
}

_DIMENSIONS = (
    Field("gear", Kind.LABEL, "Kind of net or other gear, for cpue and psd."),
    Field("effort_unit", Kind.LABEL, "Unit of effort, for cpue."),
    Field("program", Kind.TEXT, "The protocol followed."),
    Field("season", Kind.LABEL, "spring, summer, fall or winter. For a creel, `all year` or those covered, with `;`."),
    Field("ageing_structure", Kind.LABEL, "What was read to age the fish. Separate several with `;`."),
    Field("method", Kind.LABEL, "The estimator, named as in the result tables, or the growth index's standard."),
    Field(
        "size_class",
        Kind.CHOICE,
        "Which fish an abundance counts.",
        choices={"all": (), "legal": ("legal size",), "adult": ("adults",)},
    ),
    Field("legal_length_mm", Kind.LENGTH, "The length from which fish counted as legal.", minimum=0, maximum=99_999),
    Field("feeding_guild", Kind.LABEL, "The guild, for guild_pct."),
    Field("age", Kind.INTEGER, "Age in years, for mean_length_in.", minimum=0, maximum=200),
)


def _metric_rules() -> Iterator[Rule]:
    for row in _METRICS:
        metric, least, greatest = row["metric"], row["least_value"], row["greatest_value"]
        is_metric = f"this.metric = '{metric}'"
        yield Rule(
            "value",
            f"{is_metric} and this.value not between {least} and {greatest or 'this.value'}",
            f"{metric} ({row['unit']}) " + (f"from {least} to {greatest}" if greatest else f"of {least} or more"),
        )
        for column in _NEEDED_COLUMNS.get(metric, ()):
            yield Rule(column, f"{is_metric} and this.{column} is null", f"a value, which {metric} needs")
    for by_species, is_wrong, expected in (
        ("always", "is null", "the species that this metric is of"),
        ("never", "is not null", "a blank, since this metric is of all species together"),
    ):
        metrics = [row["metric"] for row in _METRICS if row["by_species"] == by_species]
        yield Rule("species", f"this.metric in {metrics} and this.species {is_wrong}", expected)


PUBLISHED_ESTIMATES = InputTable(
    "published_estimates",
    "figure taken from a report",
    (
        common.WATER_ID,
        replace(common.YEAR, description="Year in which the survey began."),
        Field(
            "metric",
            Kind.CHOICE,
            "What the figure measures. The `metrics` table gives each one's unit.",
            required=True,
            choices={row["metric"]: () for row in _METRICS},
        ),
        Field("value", Kind.NUMBER, "The figure, in the metric's unit. Rates are fractions.", required=True),
        replace(common.SPECIES, required=False, description="The species. Blank for a harvest of all species."),
        Field("value_se", Kind.NUMBER, "Its standard error.", minimum=0),
        Field("sample_size", Kind.INTEGER, "Fish, tags or efforts behind it.", minimum=0),
        Field("is_reliable", Kind.BOOLEAN, "No keeps it out of statewide figures.", default=True),
        Field("survey_id", Kind.TEXT, "The survey, if it is in `surveys` too. Its program and season fill blanks."),
        Field("start_date", Kind.DATE, "First day in the field."),
        Field("end_date", Kind.DATE, "Last day in the field."),
        *_DIMENSIONS,
        Field("source", Kind.TEXT, "The report that printed it."),
        Field("note", Kind.TEXT, "Anything that a reader should know, such as a corrected erratum."),
    ),
    key=Key(("water_id", "year", "survey_id", "species", *(item.name for item in _DIMENSIONS), "metric")),
    scope="water_id",
    links=(common.TO_WATER, Link(("survey_id",), "surveys")),
    rules=(
        *_metric_rules(),
        common.ENDS_AFTER_START,
        Rule(
            "season",
            "not regexp_full_match(this.season, 'all year|((spring|summer|fall|autumn|winter) *([;,] *|$))+')",
            "spring, summer, fall or winter, several of them separated by ';', or 'all year'",
        ),
        Rule(
            "survey_id",
            "exists (select 1 from surveys where survey_id = this.survey_id and water_id != this.water_id)",
            "a survey of this water",
        ),
    ),
)

TABLES = (PUBLISHED_ESTIMATES,)

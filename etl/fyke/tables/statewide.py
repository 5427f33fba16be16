"""The input table of surveys that are known only from their reports."""

from dataclasses import replace

from fyke.tables import common
from fyke.tables.declaration import Field, InputTable, Kind

PUBLISHED_ESTIMATES = InputTable(
    "published_estimates",
    "figure taken from a report",
    (
        common.WATER_ID,
        common.YEAR,
        Field("metric", Kind.LABEL, "The metric.", required=True),
        Field("value", Kind.NUMBER, "The published figure.", required=True),
        replace(common.SPECIES, required=False),
        Field("source", Kind.TEXT, "The report that printed it."),
    ),
    scope="water_id",
    links=(common.TO_WATER,),
)

TABLES = (PUBLISHED_ESTIMATES,)

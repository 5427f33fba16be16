"""The input table of fisheries in which every fish kept must be registered."""

from fyke.tables import common
from fyke.tables.declaration import Field, InputTable, Key, Kind

REGISTERED_HARVEST = InputTable(
    "registered_harvest",
    "water, species and year",
    (
        common.WATER_ID,
        common.SPECIES,
        common.YEAR,
        Field("harvested", Kind.INTEGER, "Fish registered.", required=True, minimum=0),
    ),
    key=Key(("water_id", "species", "year")),
    scope="water_id",
    links=(common.TO_WATER,),
)

TABLES = (REGISTERED_HARVEST,)

"""Input tables against which growth and recruitment are compared."""

from dataclasses import replace

from fyke.tables import common
from fyke.tables.declaration import Field, InputTable, Key, Kind
from fyke.tables.netting import AGE

STOCKING = InputTable(
    "stocking",
    "release of hatchery fish",
    (
        common.WATER_ID,
        common.SPECIES,
        replace(common.YEAR, description="Year of stocking. Yearlings belong to the year class before."),
        Field("count", Kind.INTEGER, "Fish stocked.", required=True, minimum=0),
        Field(
            "life_stage",
            Kind.CHOICE,
            "Stage at stocking.",
            default="fingerling",
            choices={"fry": (), "fingerling": ("fingerlings",), "yearling": ("yearlings",)},
        ),
    ),
    scope="water_id",
    links=(common.TO_WATER,),
)

COVARIATES = InputTable(
    "covariates",
    "water, year and environmental measure",
    (
        common.WATER_ID,
        replace(common.YEAR, description="The year class that the measurement is set against."),
        Field("name", Kind.TEXT, "What was measured, with its unit: june_air_temp_c.", required=True),
        Field("value", Kind.NUMBER, "The measurement.", required=True),
    ),
    key=Key(("water_id", "year", "name")),
    scope="water_id",
    links=(common.TO_WATER,),
)

GROWTH_STANDARDS = InputTable(
    "growth_standards",
    "standard, species, season, structure and age",
    (
        Field("standard", Kind.TEXT, "Name of the standard.", required=True),
        common.SPECIES,
        replace(AGE, required=True),
        replace(common.LENGTH, required=True, description="Mean total length at this age."),
        Field(
            "season",
            Kind.CHOICE,
            "Season in which the standard's fish were caught. Blank: any.",
            choices={"spring": (), "summer": (), "fall": ("autumn",), "winter": ()},
        ),
        common.STRUCTURE,
    ),
    key=Key(("standard", "species", "season", "structure", "age")),
    scope="standard",
)

TABLES = (STOCKING, COVARIATES, GROWTH_STANDARDS)

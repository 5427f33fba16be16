"""Input tables that every kind of survey uses."""

from dataclasses import replace

from fyke.tables import common
from fyke.tables.declaration import Field, InputTable, Key, Kind, Link, Rule

SPECIES = InputTable(
    "species",
    "species that the agency adds or recodes",
    (
        Field("species", Kind.LABEL, "Common name.", required=True),
        Field("scientific_name", Kind.TEXT, "Genus and species."),
        Field("aliases", Kind.TEXT, "Other names and codes, separated by `;`."),
        Field("feeding_guild", Kind.LABEL, "Feeding guild, for community shares."),
        Field("max_length_mm", Kind.LENGTH, "Longest plausible total length.", minimum=0, maximum=99_999),
    ),
    key=Key(("species",)),
    scope=None,
)

WATERS = InputTable(
    "waters",
    "lake or river",
    (
        replace(common.WATER_ID, description="The agency's code for the lake or river."),
        Field("name", Kind.TEXT, "Name of the water."),
        Field("county", Kind.TEXT, "County."),
        Field("region", Kind.TEXT, "Region, for statewide comparisons."),
        Field("area_acres", Kind.AREA, "Surface area. Blank or zero: unknown.", minimum=0),
        common.LATITUDE,
        common.LONGITUDE,
        Field(
            "is_simulated",
            Kind.BOOLEAN,
            "Whether the water's data are made up. They stay out of real waters' averages.",
            default=False,
        ),
    ),
    key=Key(("water_id",)),
    scope=None,
    other_names=("lakes",),
)

SURVEYS = InputTable(
    "surveys",
    "field campaign",
    (
        replace(common.SURVEY_ID, description="The agency's code for the survey."),
        common.WATER_ID,
        Field("start_date", Kind.DATE, "First day in the field.", required=True),
        Field("end_date", Kind.DATE, "Last day in the field."),
        Field("program", Kind.TEXT, "The protocol followed. Surveys are compared within a program."),
        Field(
            "marking_survey_id",
            Kind.TEXT,
            "The survey whose marks this one looked for. The estimates go under that survey.",
        ),
        Field(
            "species_recorded",
            Kind.SPECIES_LIST,
            "Species that the crew recorded. Blank: all. Others get no zero catches.",
            choices={"all": ()},
        ),
    ),
    key=Key(("survey_id",)),
    scope=None,
    links=(common.TO_WATER, Link(("marking_survey_id",), "surveys", ("survey_id",))),
    rules=(common.ENDS_AFTER_START,),
)

SURVEY_GROUPS = InputTable(
    "survey_groups",
    "survey in a pool of years or waters",
    (
        Field("group_id", Kind.TEXT, "The pool. Its estimates have this as their survey_id.", required=True),
        common.SURVEY_ID,
    ),
    key=Key(("group_id", "survey_id")),
    scope="group_id",
    links=(common.TO_SURVEY,),
    rules=(
        Rule(
            "group_id",
            "this.group_id in (select survey_id from surveys)",
            "an id that no survey has, since pooled estimates are filed under it",
        ),
    ),
)

SETTINGS = InputTable(
    "settings",
    "biologist's choice",
    (
        Field("name", Kind.LABEL, "The setting.", required=True),
        Field("value", Kind.TEXT, "Its value.", required=True),
        Field("survey_id", Kind.TEXT, "The survey or survey group that it applies to. Blank: all."),
        replace(common.SPECIES, required=False, description="The species that it applies to. Blank: all."),
        replace(
            common.SEX,
            default=None,
            description="The sex that it applies to; `all` is the estimate for sexes together. Blank: each.",
            choices={**common.SEX.choices, "all": ("both",)},
        ),
        Field("reason", Kind.TEXT, "Why it was chosen. Reports print this."),
    ),
    key=Key(("name", "survey_id", "species", "sex")),
    scope=None,
    rules=(
        Rule(
            "survey_id",
            """this.survey_id is not null
            and this.survey_id not in (select survey_id from surveys union all select group_id from survey_groups)""",
            "a survey in surveys or a group in survey_groups",
        ),
    ),
)

TABLES = (SPECIES, WATERS, SURVEYS, SURVEY_GROUPS, SETTINGS)

"""Input tables of netting and electrofishing surveys."""

from dataclasses import replace

from fyke.tables import common
from fyke.tables.declaration import Field, InputTable, Key, Kind, Link, Rule

AGE = Field("age", Kind.INTEGER, "Age in years.", minimum=0, maximum=200)

EFFORTS = InputTable(
    "efforts",
    "net lift or electrofishing run",
    (
        common.SURVEY_ID,
        Field("effort_id", Kind.TEXT, "The lift or run, unique within its survey.", required=True),
        Field("gear", Kind.TEXT, "Kind of net or other gear.", required=True),
        Field("date", Kind.DATE, "Day of the lift or run."),
        Field("effort", Kind.NUMBER, "Amount of effort. Blank: its fish count, but give no CPUE.", minimum=0),
        Field("effort_unit", Kind.TEXT, "Unit of effort.", default="net_night"),
        Field("is_valid", Kind.BOOLEAN, "No for gear that did not fish properly.", default=True),
        Field(
            "species_recorded",
            Kind.SPECIES_LIST,
            "Species that the crew recorded in this effort. Blank: as the survey.",
            choices={"all": ()},
        ),
        Field("station", Kind.TEXT, "Net site or transect."),
        common.SECTION,
        common.LATITUDE,
        common.LONGITUDE,
        Field("pass", Kind.INTEGER, "Pass number in a removal or depletion study.", minimum=1),
    ),
    key=Key(("survey_id", "effort_id")),
    links=(common.TO_SURVEY,),
    other_names=("nets", "lifts"),
)

FISH = InputTable(
    "fish",
    "fish, or tally of like fish",
    (
        common.SURVEY_ID,
        common.SPECIES,
        Field("effort_id", Kind.TEXT, "The lift or run that caught it."),
        Field("fish_id", Kind.TEXT, "The fish, unique within its survey. Links to `ages`."),
        Field("date", Kind.DATE, "Day of capture. Blank: the effort's date."),
        common.COUNT,
        Field("in_catch", Kind.BOOLEAN, "No for a subsample of fish already tallied.", default=True),
        common.LENGTH,
        common.LENGTH_TYPE,
        Field("weight_g", Kind.WEIGHT, "Weight of one fish. Blank or zero: not weighed.", minimum=0),
        common.SEX,
        Field("is_mature", Kind.BOOLEAN, "Whether the fish is sexually mature."),
        AGE,
        common.STRUCTURE,
        common.CHECKED_FOR_MARKS,
        common.IS_RECAPTURE,
        common.TAG,
        Field("tag_reward", Kind.REWARD, "Reward on the tag. Yes is stored as 1 and no as 0.", minimum=0),
        Field("second_tag", Kind.TEXT, "Second tag of a double-tagged fish."),
        Field("second_tag_reward", Kind.REWARD, "Reward on the second tag.", minimum=0),
        common.IS_CLIPPED,
        Field("mark_station", Kind.TEXT, "The station that a batch mark names: where the fish was marked."),
        Field("replacement_tag", Kind.TEXT, "New tag given to a recaptured fish."),
        Field(
            "fate",
            Kind.CHOICE,
            "What became of the fish.",
            default="released",
            choices={"released": ("release", "alive"), "dead": ("died", "mortality"), "kept": ("harvested",)},
        ),
    ),
    key=Key(("survey_id", "fish_id"), among="fish_id is not null and is_recapture is not true"),
    links=(common.TO_SURVEY, Link(("survey_id", "effort_id"), "efforts")),
)

AGES = InputTable(
    "ages",
    "reading of a structure",
    (
        common.SURVEY_ID,
        replace(AGE, required=True),
        Field("fish_id", Kind.TEXT, "The fish. Rows that share it are readings of one fish."),
        Field("reader", Kind.TEXT, "Who read the structure."),
        Field("reading", Kind.INTEGER, "Order of the reading: 1, 2, 3.", minimum=1),
        Field("is_final", Kind.BOOLEAN, "Whether this is the agreed age."),
        common.STRUCTURE,
        replace(common.SPECIES, required=False, description="Species, for a fish that is not in `fish`."),
        replace(common.LENGTH, description="Length, for a fish that is not in `fish`."),
        common.LENGTH_TYPE,
        replace(common.SEX, description="Sex, for a fish that is not in `fish`."),
    ),
    key=Key(
        ("survey_id", "fish_id", "structure", "reader", "reading"),
        among="fish_id is not null and reading is not null",
    ),
    links=(common.TO_SURVEY,),
    rules=(
        Rule(
            "fish_id",
            """this.species is null and not exists (
                select 1 from fish where fish.survey_id = this.survey_id and fish.fish_id = this.fish_id
            )""",
            "a fish_id that this survey has in fish, or else a species on this row",
        ),
    ),
)

TABLES = (EFFORTS, FISH, AGES)

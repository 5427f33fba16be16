"""Input tables of creel (angler) surveys."""

from dataclasses import replace

from fyke.tables import common
from fyke.tables.declaration import Field, InputTable, Key, Kind, Link, Rule

MODE = Field("mode", Kind.LABEL, "Way of fishing: boat, shore, open ice, shanty, ...")
DAY_TYPE = Field(
    "day_type",
    Kind.CHOICE,
    "Blank: by the calendar and `holidays`.",
    choices={"weekday": ("wd", "week day"), "weekend": ("we", "holiday", "weekend/holiday", "week end")},
)
INTERVIEW_ID = Field("interview_id", Kind.TEXT, "The interview, unique within its survey.", required=True)

HOLIDAYS = InputTable(
    "holidays",
    "date that counts as weekend",
    (
        Field("date", Kind.DATE, "The holiday.", required=True),
        replace(common.SURVEY_ID, required=False, description="The survey that it applies to. Blank: all."),
    ),
    key=Key(("date", "survey_id")),
    scope=None,
    links=(common.TO_SURVEY,),
)

CREEL_PERIODS = InputTable(
    "creel_periods",
    "estimation period",
    (
        common.SURVEY_ID,
        Field("period", Kind.TEXT, "Name of the period, unique within its survey.", required=True),
        Field("start_date", Kind.DATE, "First day of the period.", required=True),
        Field("end_date", Kind.DATE, "Last day of the period.", required=True),
        Field("fishing_hours", Kind.NUMBER, "Hours in a fishing day.", required=True, minimum=0, maximum=24),
        Field("season", Kind.TEXT, "The season that the period counts toward."),
        Field("year", Kind.TEXT, "The fishing year that the period counts toward."),
        Field(
            "releases_recorded",
            Kind.SPECIES_LIST,
            "Species whose releases the clerk recorded. Blank: all.",
            choices={"all": (), "none": ()},
        ),
        Field("shifts", Kind.TEXT, "The clerk's shifts, for `fyke schedule`: 06:00-14:30; 13:30-22:00."),
    ),
    key=Key(("survey_id", "period")),
    links=(common.TO_SURVEY,),
    rules=(
        common.ENDS_AFTER_START,
        Rule("fishing_hours", "this.fishing_hours = 0", "more than 0 hours"),
        Rule(
            "start_date",
            """exists (
                select 1 from creel_periods as other
                where other.survey_id = this.survey_id and other.period != this.period
                    and this.start_date <= other.end_date and other.start_date <= this.end_date
            )""",
            "a period that overlaps no other period of its survey",
        ),
    ),
)

CREEL_COUNTS = InputTable(
    "creel_counts",
    "count of anglers or parties",
    (
        common.SURVEY_ID,
        Field("date", Kind.DATE, "Day of the count.", required=True),
        Field("count", Kind.NUMBER, "Number counted, or mean number present.", required=True, minimum=0),
        Field(
            "unit",
            Kind.CHOICE,
            "What was counted. Boats and shanties are parties.",
            required=True,
            choices={
                "anglers": ("angler",),
                "parties": ("party", "boats", "boat", "shanties", "shanty"),
            },
        ),
        Field("time", Kind.TIME, "Time of the count."),
        MODE,
        common.SECTION,
        Field("site", Kind.TEXT, "Stop on a bus route. Sites add up within a day."),
        Field("minutes", Kind.NUMBER, "Minutes waited at the site.", minimum=0, maximum=1440),
        DAY_TYPE,
    ),
    key=Key(("survey_id", "date", "time", "section", "site", "mode"), among='"time" is not null'),
    links=(common.TO_SURVEY,),
    other_names=("counts",),
)

CREEL_INTERVIEWS = InputTable(
    "creel_interviews",
    "interview",
    (
        common.SURVEY_ID,
        INTERVIEW_ID,
        Field("date", Kind.DATE, "Day of the interview.", required=True),
        Field("is_complete", Kind.BOOLEAN, "Whether the trip had ended.", required=True),
        Field("hours", Kind.NUMBER, "Clock time fished. Blank: end_time less start_time.", minimum=0),
        Field("start_time", Kind.TIME, "When fishing began."),
        Field("end_time", Kind.TIME, "When fishing ended, or the time of the interview."),
        Field("anglers", Kind.INTEGER, "Anglers whose catch this row covers.", default=1, minimum=1),
        Field(
            "party_size",
            Kind.INTEGER,
            "Anglers in the party, given once per party. `anglers` if the survey never gives it.",
            minimum=1,
        ),
        MODE,
        common.SECTION,
        Field(
            "target_species",
            Kind.SPECIES_LIST,
            "What the anglers were fishing for.",
            choices={"any": ("anything", "all", "none")},
        ),
        DAY_TYPE,
    ),
    key=Key(("survey_id", "interview_id")),
    links=(common.TO_SURVEY,),
    rules=(
        Rule(
            "end_time",
            "this.hours is null and this.end_time < this.start_time",
            "a time after start_time (for a trip past midnight, give hours)",
        ),
    ),
    other_names=("interviews",),
)

CREEL_CATCH = InputTable(
    "creel_catch",
    "interview and species",
    (
        common.SURVEY_ID,
        INTERVIEW_ID,
        common.SPECIES,
        Field("harvested", Kind.INTEGER, "Fish kept.", minimum=0),
        Field("released", Kind.INTEGER, "Fish released.", minimum=0),
    ),
    key=Key(("survey_id", "interview_id", "species")),
    links=(Link(("survey_id", "interview_id"), "creel_interviews"),),
)

CREEL_FISH = InputTable(
    "creel_fish",
    "fish that a clerk examined",
    (
        common.SURVEY_ID,
        Field("date", Kind.DATE, "Day on which the fish was examined.", required=True),
        common.SPECIES,
        common.COUNT,
        common.LENGTH,
        common.CHECKED_FOR_MARKS,
        common.IS_RECAPTURE,
        common.TAG,
        common.IS_CLIPPED,
    ),
    links=(common.TO_SURVEY,),
)

_IS_EFFORT = "this.measure in ('angler_hours', 'angler_trips')"

CREEL_PERIOD_ESTIMATES = InputTable(
    "creel_period_estimates",
    "period estimate known only from a report",
    (
        common.SURVEY_ID,
        Field("period", Kind.TEXT, "The period, as named in `creel_periods`.", required=True),
        Field(
            "measure",
            Kind.CHOICE,
            "What was estimated.",
            required=True,
            choices={"angler_hours": (), "angler_trips": (), "harvested": ("harvest",), "released": ()},
        ),
        replace(common.SPECIES, required=False, description="The species harvested or released. Blank for effort."),
        Field("estimate", Kind.NUMBER, "The printed estimate.", required=True, minimum=0),
        Field("se", Kind.NUMBER, "Its standard error.", minimum=0),
        Field("two_se", Kind.NUMBER, "Twice its standard error, where the report prints that.", minimum=0),
    ),
    key=Key(("survey_id", "period", "measure", "species")),
    links=(Link(("survey_id", "period"), "creel_periods"),),
    rules=(
        Rule("species", f"{_IS_EFFORT} and this.species is not null", "a blank, since effort has no species"),
        Rule("species", f"not {_IS_EFFORT} and this.species is null", "the species harvested or released"),
        Rule("two_se", "this.se is not null and this.two_se is not null", "either se or two_se, not both"),
    ),
)

TABLES = (HOLIDAYS, CREEL_PERIODS, CREEL_COUNTS, CREEL_INTERVIEWS, CREEL_CATCH, CREEL_FISH, CREEL_PERIOD_ESTIMATES)

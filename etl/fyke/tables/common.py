"""Fields and links that several input tables share."""

from fyke.tables.declaration import Field, Kind, Link, Rule

SURVEY_ID = Field("survey_id", Kind.TEXT, "The survey, as named in `surveys`.", required=True)
WATER_ID = Field("water_id", Kind.TEXT, "The lake or river, as named in `waters`.", required=True)
SPECIES = Field("species", Kind.SPECIES, "Common name, plural, scientific name or alias.", required=True)
LENGTH = Field("length_mm", Kind.LENGTH, "Length. Blank or zero: not measured.", minimum=0, maximum=99_999)
LENGTH_TYPE = Field(
    "length_type",
    Kind.CHOICE,
    "How the length was taken.",
    default="total",
    choices={
        "total": ("tl", "total length"),
        "fork": ("fl", "fork length"),
        "standard": ("sl", "standard length"),
    },
)
SEX = Field(
    "sex",
    Kind.CHOICE,
    "Sex of the fish.",
    default="unknown",
    choices={
        "male": ("m", "males"),
        "female": ("f", "females"),
        "unknown": ("u", "unk", "?", "unsexed", "undetermined"),
    },
)
COUNT = Field("count", Kind.INTEGER, "How many fish the row stands for.", default=1, minimum=0)
YEAR = Field("year", Kind.INTEGER, "Calendar year, in four digits.", required=True, minimum=1800, maximum=2200)
LATITUDE = Field("latitude", Kind.NUMBER, "Decimal degrees north.", minimum=-90, maximum=90)
LONGITUDE = Field(
    "longitude", Kind.NUMBER, "Decimal degrees east (negative in the Americas).", minimum=-180, maximum=180
)
SECTION = Field("section", Kind.TEXT, "Part of the water.")
STRUCTURE = Field("structure", Kind.LABEL, "What was read to age the fish: scale, spine, otolith, ...")
CHECKED_FOR_MARKS = Field(
    "checked_for_marks", Kind.BOOLEAN, "Whether the fish was examined for tags and clips.", default=True
)
IS_RECAPTURE = Field("is_recapture", Kind.BOOLEAN, "Whether the fish came in already marked.")
TAG = Field("tag", Kind.TEXT, "Tag given at first capture, or borne at recapture.")
IS_CLIPPED = Field("is_clipped", Kind.BOOLEAN, "Whether a clip was given at first capture, or borne at recapture.")

TO_SURVEY = Link(("survey_id",), "surveys")
TO_WATER = Link(("water_id",), "waters")

ENDS_AFTER_START = Rule("end_date", "this.end_date < this.start_date", "a date on or after start_date")

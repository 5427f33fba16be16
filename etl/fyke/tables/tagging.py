"""Input tables of tagging studies."""

from dataclasses import replace

from fyke.tables import common
from fyke.tables.declaration import Field, InputTable, Kind, Rule

TAG_RETURNS = InputTable(
    "tag_returns",
    "angler's report of a tagged fish",
    (
        Field("date", Kind.DATE, "Day on which the fish was caught.", required=True),
        Field("tag", Kind.TEXT, "Tag reported."),
        Field("fish_id", Kind.TEXT, "The fish, where returns are not linked by tag."),
        Field("second_tag", Kind.TEXT, "Second tag reported."),
        replace(common.SURVEY_ID, required=False, description="The survey in which the fish was tagged."),
        Field(
            "fate",
            Kind.CHOICE,
            "What the angler did with the fish. Blank counts as kept.",
            choices={"kept": ("harvested", "harvest"), "released": ("release",)},
        ),
        Field(
            "reported_by",
            Kind.CHOICE,
            "Who reported the tag.",
            default="angler",
            choices={"angler": (), "clerk": ("creel clerk",)},
        ),
        replace(common.WATER_ID, required=False, description="The water where the fish was caught."),
        common.SECTION,
        replace(common.SPECIES, required=False, description="Species as reported, to check against the tagging."),
        common.LENGTH,
        common.LENGTH_TYPE,
    ),
    links=(common.TO_SURVEY, common.TO_WATER),
    rules=(Rule("tag", "coalesce(this.tag, this.fish_id, this.second_tag) is null", "a tag or a fish_id"),),
    other_names=("returns",),
)

TABLES = (TAG_RETURNS,)

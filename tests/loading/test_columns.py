"""Matching files to tables, and headers to columns."""

import pytest

from fyke.loading.columns import column_for, match_columns
from fyke.tables import INPUT_TABLES
from support.forms import write_xlsx


@pytest.mark.parametrize(
    ("table", "header", "column"),
    [
        ("fish", "SurveyID", "survey_id"),
        ("fish", " Length (in) ", "length_in"),
        ("fish", "WEIGHT [lbs]", "weight_lb"),
        ("fish", "Age (years)", "age"),
        ("fish", "Date (m/d/y)", "date"),
        ("waters", "Area (hectares)", "area_ha"),
        ("fish", "Age (days)", None),
        ("fish", "Length (ft)", None),
        ("efforts", "Effort (hours)", None),
    ],
)
def test_headers_in_any_case_or_spacing(table, header, column):
    assert column_for(INPUT_TABLES[table], header) == column


@pytest.mark.parametrize(
    ("header", "meant"),
    [
        ("Count of fish", "count"),
        ("Number", "count"),
        ("lenght_mm", "length_mm"),
        ("Total length (in)", "length_in"),
        ("Recapture", "is_recapture"),
        ("Remarks", None),
        ("Crew", None),
    ],
)
def test_an_unused_column_that_looks_like_a_real_one_is_a_warning(header, meant):
    notes = []
    match_columns(INPUT_TABLES["fish"], ["survey_id", "species", header], "fish.csv", notes)
    (note,) = notes
    assert header in note
    assert note.startswith("Warning") == bool(meant)
    assert not meant or f"Did you mean '{meant}'?" in note


def test_warnings_come_last(desk):
    printed = desk.load({"fish.csv": "survey_id,species,Count of fish,Crew\nS,walleye,5,A\n"})
    assert printed.splitlines()[-1].startswith("Warning: fish.csv: column 'Count of fish' is not used, so count is 1")


def test_files_are_matched_by_name_or_else_by_columns(desk):
    desk.load(
        {
            "Fish2024.csv": "survey_id,species\nS,walleye\n",
            "Fish ages.csv": "survey_id,species,age,reader\nS,walleye,3,A\n",
            "export.csv": "survey_id,interview_id,date,is_complete\nS,1,2024-05-04,y\n",
            "creel_fish.csv": "survey_id,date,species\nS,2024-05-04,walleye\n",
        }
    )
    assert desk.select("table_name", "load_sources", "source_id")[3:] == [
        "fish",
        "ages",
        "creel_interviews",
        "creel_fish",
    ]


def test_what_matches_no_table_or_lacks_a_column_is_refused(desk):
    write_xlsx(desk.folder / "book.xlsx", {"Fish": [["survey_id", "spp"], ["S", "walleye"]], "Notes": [["Hello"]]})
    for name, text in {
        "catch.csv": "survey,species,length_mm,weight_g\nS,walleye,400,500\n",
        "weather.csv": "date,wind,rain\n2024-05-04,3,0\n",
        "fish bare.csv": "survey_id,species,length\nS,walleye,12\n",
        "fish twice.csv": "survey_id,species,tag,Tag\nS,walleye,1,1\nS,walleye,2,3\n",
    }.items():
        desk.write(name, text)
    printed = desk.refused(desk.folder)
    for message in (
        "book.xlsx, sheet Fish: the fish table needs a column species",
        "catch.csv: the fish table needs a column survey_id, and this has none. Is it 'survey'?",
        "weather.csv: neither its name nor its columns",
        "column 'length' has no unit",
        "two columns are both tag, and they differ ('2' and '3' in row 3)",
    ):
        assert message in printed


def test_several_unit_columns_and_a_header_given_twice(desk):
    header = "survey_id,species,length_mm,length_in,weight_lb,weight_g,tag,tag\n"
    desk.load(
        {"fish.csv": header + "S,walleye,279,11.0,1,454,1,1\nS,walleye,155,6.102362245,,20,,2\nS,walleye,0,12,0,0,,\n"}
    )
    assert desk.select("length_mm, weight_g, tag") == [(279.4, 453.59237, "1"), (155, 20, "2"), (304.8, 0, None)]
    printed = desk.refused({"fish.csv": header + "T,walleye,300,14.0,,,,\n"})
    assert "the same length as length_in" in printed and "'300 against 14.0'" in printed


def test_two_spellings_of_a_gear_are_pointed_out(desk):
    printed = desk.load({"efforts.csv": "survey_id,effort_id,gear\nT,1,Fyke net\nT,2,fyke-net\n"})
    assert "'Fyke net', 'fyke-net' count as different values" in printed

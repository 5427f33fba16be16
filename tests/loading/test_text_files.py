"""Delimited text, as people and programs save it."""

from datetime import date

import pytest

from fyke.reading import limits

HEADER = "survey_id,species,length_mm,weight_g\n"


def test_rows_keep_the_numbers_that_a_spreadsheet_shows(desk):
    text = (
        "sep=,\nSpring netting\n\nCrew:,Smith\nSurvey ID,SPECIES,Length (inches),tag,Remarks\n"
        '-----,-----,-----,-----,-----\nS,walleye,12,007,"torn\n\nfin"\n\n,,,,\n   \n'
        "Survey ID,SPECIES,Length (inches),tag,Remarks\nS,Walleyes,13,NA,\nTotal,,25,,\n"
    )
    printed = desk.load({"fish.csv": text})
    assert desk.select("source_row, length_mm, tag") == [(6, 304.8, "007"), (11, 330.2, None)]
    assert "columns not used: Remarks" in printed
    assert "row 12 is a row of totals" in printed


def test_encodings_are_recognised(desk):
    encodings = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
    printed = desk.load({f"waters {name}.csv": f"water_id,name\n{name},Lac Écho\n".encode(name) for name in encodings})
    assert desk.select("water_id, name", "waters")[1:] == [(name, "Lac Écho") for name in encodings]
    assert "read as Windows-1252. If 'Lac Écho' on line 2 looks wrong" in printed


def test_other_code_pages_must_be_named(desk):
    files = {"waters.csv": "water_id,name\nB,Байкал\n".encode("cp1251")}
    assert "line 2" in (printed := desk.refused(files)) and "--encoding" in printed
    assert "'klingon' is not a text encoding" in desk.run("load", files, "--encoding", "klingon", expect=2)
    desk.load(files, "--encoding", "cp1251")
    assert desk.select("name", "waters")[-1] == "Байкал"


def test_every_unreadable_file_is_reported_at_once(desk):
    printed = desk.refused(
        {
            "fish empty.csv": "",
            "fish mixed.csv": "survey_id,species,tag\nS,walleye,é\n".encode() + b"S,walleye,\xe9\n",
            "fish open.csv": HEADER + 'S,walleye,1,2\nS,"walleye,1,2\nS,walleye,1,2\n',
            "fish ditto.csv": 'survey_id,species,note\nS,walleye,"\nS,walleye,x\nS,walleye,"\n',
            "fish packed.csv": b"PK\x03\x04 and so on",
            "fish long.csv": f"survey_id,species,tag\nS,walleye,{'x' * (limits.CELL_CHARACTERS + 1)}\n",
            "fish wide.csv": "survey_id,species" + "," * limits.COLUMNS + "\n",
            "fish endless.csv": HEADER + "x" * (2 * limits.LINE_BYTES),
        }
    )
    for message in (
        "fish empty.csv is empty",
        "fish mixed.csv: it mixes text encodings: line 2 is UTF-8, and line 3",
        "fish open.csv: row 3 has a quote that is not closed",
        "fish ditto.csv: the quote that opens row 2, column C closes on a later line",
        "fish packed.csv: it is not text",
        "fish long.csv: the cell at row 2, column C is over the limit of 32,767 characters",
        "fish wide.csv: it has 2,002 columns, and the limit is 2,000",
        "fish endless.csv: a line is over the limit",
    ):
        assert message in printed


def test_a_comma_that_shifts_a_row_is_refused_even_if_only_a_blank_is_pushed_out(desk):
    good = "S,walleye,400,500\n" * 1200
    printed = desk.refused(
        {"fish.csv": HEADER + "S,walleye,1,040,9000\nS,walleye,1,040,\n" + good + "S,walleye,1,2,3,4,5,6\n"}
    )
    assert "no more cells than the header has" in printed
    assert all(row in printed for row in ("row 2: found '9000'", "row 3: found nothing", "row 1204: found '3 4 5 6'"))
    assert "3 rows cannot be loaded" in printed


def test_cells_under_no_header_and_short_lines_are_named(desk):
    printed = desk.load(
        {
            "fish a.csv": "survey_id,species,,tag\nS,walleye,ripe,1\nS,walleye\n",
            "fish b.csv": "survey_id,species\nT,walleye,\nT,bluegill,\n",
        }
    )
    assert "column C has no header and is not used. It has 1 value, such as 'ripe' in row 2" in printed
    assert "fewer cells than the header in 1 row, first in row 3" in printed
    assert len(desk.select("species")) == 4


def test_one_column_spaces_and_inch_marks(desk):
    desk.load(
        {
            "holidays.csv": 'date\n2024-05-27\n\n"July 4, 2024"\n',
            "fish.txt": "survey_id species tag\nS walleye 12\n",
            "efforts.csv": 'survey_id,effort_id,gear\nT,1,2" gill net\nT,2,3" gill net\n',
            "species.csv": "species,aliases\nwalleye,a1;b1;c1;d1\n",
        }
    )
    assert desk.select("date, source_row", "holidays") == [(date(2024, 5, 27), 2), (date(2024, 7, 4), 4)]
    assert desk.select("tag") == ["12"]
    assert desk.select("gear", "efforts")[2:] == ['2" gill net', '3" gill net']
    assert desk.select("aliases", "species") == ["a1;b1;c1;d1"]


def test_decimal_mark_is_settled_by_the_whole_sheet(desk):
    desk.load(
        {
            "fish eu.csv": "survey_id;species;length_cm;weight_g\nS;walleye;52,5;1.234\n",
            "fish us.csv": HEADER + 'T,walleye,525,"1,234"\n',
        }
    )
    assert desk.select("length_mm, weight_g") == [(525, 1234)] * 2


@pytest.mark.parametrize(
    "text",
    [
        "survey_id;species;weight_kg\nS;walleye;1,234\n",
        "survey_id\tspecies\tweight_kg\nS\twalleye\t1,234\n",
        'survey_id,species,weight_kg\nS,walleye,1.234\nS,walleye,"2,5"\n',
    ],
)
def test_a_decimal_mark_in_doubt_is_asked_for(desk, text):
    assert "row 2, column weight_kg" in (printed := desk.refused({"fish.csv": text})) and "--decimal comma" in printed


def test_each_date_column_is_settled_by_its_own_values_first(desk):
    header = "survey_id,water_id,start_date,end_date\n"
    printed = desk.load(
        {
            "surveys own.csv": header + "A,W,4/5/2024,6/7/2024\nB,W,4/13/2024,13/7/2024\n",
            "surveys borrowed.csv": header + "C,W,4/5/2024,13/5/2024\n",
        }
    )
    days = {
        name: (str(start), str(end)) for name, start, end in desk.select("survey_id, start_date, end_date", "surveys")
    }
    assert days["A"] == ("2024-04-05", "2024-07-06")
    assert days["C"] == ("2024-05-04", "2024-05-13")
    assert "dates such as '4/5/2024' are read day first, because of '13/5/2024'" in printed


def test_dates_that_are_all_ambiguous_are_asked_about_along_with_the_other_problems(desk):
    printed = desk.refused({"efforts.csv": "survey_id,effort_id,gear,date,effort\nT,1,fyke,4/5/2025,-1\n"})
    assert "row 2, column date: found '4/5/2025'" in printed and "--date-order" in printed
    assert "found '-1'" in printed
    files = {"efforts.csv": "survey_id,effort_id,gear,date,effort\nT,1,fyke,4/5/2025,-999\n"}
    desk.load(files, "--date-order", "dmy", "--null", "-999")
    assert desk.select("date, effort", "efforts")[-1] == (date(2025, 5, 4), None)


def test_codes_that_a_spreadsheet_damaged(desk):
    printed = desk.refused({"fish.csv": "survey_id,species,tag\nS,walleye,9.85121E+14\nS,walleye,#REF!\n"})
    assert "rounded by a spreadsheet" in printed and "row 3: found '#REF!'" in printed
    desk.load({"fish.csv": "survey_id,species,effort_id,tag,fish_id\nS,walleye,1.0,1001.0,1.0\nS,walleye,2.0,,1.1\n"})
    assert desk.select("effort_id, tag, fish_id") == [("1", "1001", "1.0"), ("2", None, "1.1")]


def test_dates_that_may_begin_with_a_short_year_are_asked_about(desk):
    printed = desk.refused({"holidays.csv": "date\n24-05-17\n24-05-18\n"})
    assert "row 2, column date: found '24-05-17'" in printed and "--date-order ymd" in printed
    desk.load({"holidays.csv": "date\n17-05-24\n18-05-24\n"})
    assert desk.select("date", "holidays") == [date(2024, 5, 17), date(2024, 5, 18)]


def test_a_real_row_that_begins_with_total_is_loaded(desk):
    desk.load({"fish.csv": "length_type,survey_id,species\nTotal,S,walleye\n"})
    assert desk.select("length_type") == ["total"]


def test_an_unclosed_quote_is_caught_after_a_cell_with_a_line_break(desk):
    printed = desk.refused({"fish.csv": 'survey_id,species,note\nS,walleye,"a\nb"\nS,walleye,"c\nS,walleye,d\n'})
    assert "row 3 has a quote that is not closed" in printed


def test_stations_lose_a_spreadsheets_point_and_tags_with_grouped_digits_are_pointed_out(desk):
    printed = desk.load(
        {
            "efforts.csv": "survey_id,effort_id,gear,station\nT,1,fyke,5.0\n",
            "fish.csv": 'survey_id,species,tag\nS,walleye,"10,234"\n',
        }
    )
    assert desk.select("station", "efforts")[-1] == "5"
    assert "row 2, column tag: '10,234' seems to have a thousands separator" in printed

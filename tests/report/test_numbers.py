"""Rounding, and the names of files."""

import pytest

from fyke.report.document import Cell, Table
from fyke.report.file_names import file_stems
from fyke.report.numbers import HUNDREDTHS, PERCENT, WHOLE, Format, about, fitting, p_value
from fyke.report.units import UNITS, System
from fyke.report.wording import capitals, ordinal


def plain(text):
    return text.replace("\N{EN DASH}", "~").replace("\N{MINUS SIGN}", "-")


@pytest.mark.parametrize(
    ("printed", "expected"),
    [
        (WHOLE(2.5), "3"),
        (WHOLE(12345.4), "12,345"),
        (WHOLE(None), "~"),
        (HUNDREDTHS(0), "0.00"),
        (HUNDREDTHS(0.004), "<0.01"),
        (HUNDREDTHS(-0.004), "0.00"),
        (Format(1, is_signed=True)(0.26), "+0.3"),
        (PERCENT(0.285), "29%"),
        (PERCENT.span(0.2, 0.374), "20~37%"),
        (WHOLE.span(0.2, 20), "0~20"),
        (WHOLE.span(-3, 20), "-3 to 20"),
        (WHOLE.span(1200, None), "1,200 or more"),
        (UNITS[System.US].length_format(304.8), "12.0"),
        (UNITS[System.US].exact_length(76.2), "3 in"),
        (fitting([0.5281])(0.5281), "0.528"),
        (fitting([52.81])(52.81), "52.8"),
        (about(4082), "4,100"),
        (about(57.3), "57"),
        (p_value(0).text, "<0.001"),
        (" ".join(map(ordinal, [1, 2, 3, 11, 12, 13, 21, 50])), "1st 2nd 3rd 11th 12th 13th 21st 50th"),
    ],
)
def test_printing(printed, expected):
    assert plain(printed) == expected


def test_a_blank_column_is_dropped_unless_it_gives_a_reason():
    rows = [{"Species": "Walleye", "Blank": WHOLE.cell(None), "Failed": WHOLE.cell(None, note="Too few.")}]
    assert Table.of("", "", rows).header == ["Species", "Failed"]


def test_a_wide_table_keeps_every_cell_when_split():
    table = Table.of("", "", [{"Length": "12"} | {name: Cell(name) for name in "abcdefg"}])
    assert ["".join(part.header) for part in table.in_parts(3)] == ["Lengthabc", "Lengthdef", "Lengthg"]


def test_labels_that_differ_in_case_keep_their_own_columns():
    assert list(capitals(["may", "june"]).values()) == ["May", "June"]
    assert list(capitals(["may", "May"]).values()) == ["may", "May"]


def test_file_names_are_safe_and_distinct_on_windows():
    stems = file_stems(["peavy-2004", "../up", "a/b", "a:b", "Lake", "lake", "index", "CON", "湖"])
    assert stems["peavy-2004"] == "peavy-2004"
    lowered = {stem.lower() for stem in stems.values()}
    assert len(lowered) == len(stems)
    assert not lowered & {"index", "con", ""}
    assert all(stem.replace("-", "").isalnum() and stem.isascii() for stem in lowered)

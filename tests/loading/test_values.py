"""Reading one cell's text as a number, date or time."""

from datetime import date, time

import pytest

from fyke.database import open_database
from fyke.resources import read_sql


@pytest.fixture(scope="module")
def read():
    with open_database() as connection:
        connection.execute(read_sql("load/values.sql"))
        yield lambda call, cell: connection.execute(f"select {call} from (select ? as cell)", [cell]).fetchone()[0]


@pytest.mark.parametrize("cell", ["", "  ", "NA", "n/a", "#N/A", "NULL", "NaN", ".", "-", "-----", "\\N", "\xa0na\t"])
def test_usual_words_for_no_value_are_null(read, cell):
    assert read("clean(cell)", cell) is None


@pytest.mark.parametrize(
    ("cell", "text"),
    [
        (" 007\xa0", "007"),
        ("fyke\xa0net", "fyke net"),
        ("none", "none"),
        ("N", "N"),
        ("Nan Lake ", "Nan Lake"),
        ("e\u0301", "é"),
    ],
)
def test_other_text_is_only_trimmed(read, cell, text):
    assert read("clean(cell)", cell) == text


@pytest.mark.parametrize(
    ("cell", "mark", "number"),
    [
        ("1,234.5", "point", 1234.5),
        ("1.234,5", "comma", 1234.5),
        ("1\xa0234,5", "comma", 1234.5),
        ("1'234", "point", 1234),
        ("4.1E+02", "point", 410),
        ("\u22123", "point", -3),
        (".5", "point", 0.5),
        ("12,5", "point", None),
        ("12.5", "comma", None),
        ("0,123", "point", None),
        ("inf", "point", None),
        ("0x10", "point", None),
        ("1_000", "point", None),
        ("12 mm", "point", None),
    ],
)
def test_numbers(read, cell, mark, number):
    assert read(f"read_number(cell, '{mark}')", cell) == number


@pytest.mark.parametrize(
    "cell",
    [
        *("2024-05-17", "2024/5/17", "20240517", "2024-05-17T08:30:00", "5/17/24", "5/17/2024 8:30 AM"),
        *("17-May-24", "17 May 2024", "May 17th, 2024", "Friday, May 17, 2024", "17MAY2024", "45429", "45429.35"),
    ],
)
def test_ways_to_write_a_date(read, cell):
    assert read("read_date(cell, 'mdy')", cell) == date(2024, 5, 17)


@pytest.mark.parametrize(
    ("cell", "order", "day"),
    [
        ("4.5.2024", "dmy", date(2024, 5, 4)),
        ("24/5/4", "ymd", date(2024, 5, 4)),
        ("7/6/82", "mdy", date(1982, 7, 6)),
        ("6/33/2025", "mdy", None),
        ("2/29/2023", "mdy", None),
        ("May 2024", "mdy", None),
        ("2024", "mdy", None),
    ],
)
def test_day_order_centuries_and_impossible_dates(read, cell, order, day):
    assert read(f"read_date(cell, '{order}')", cell) == day


@pytest.mark.parametrize(
    ("cells", "clock"),
    [
        (("700", "0700", "700.0", "7:00", "7 am", "7:00 A.M.", "0.291666667", "1899-12-30 07:00:00"), time(7)),
        (("1800", "6:00 PM", "6pm", "6:00\u202fPM", "18h00", "0.75", "45429.75", "5/17/2024 6:00 PM"), time(18)),
        (("12:30 AM", "0030"), time(0, 30)),
        (("12:30 PM",), time(12, 30)),
        (("113:00", "11300", "975", "25:00", "13:00 PM", "7", "7.30", "noon"), None),
    ],
)
def test_times(read, cells, clock):
    assert {cell: read("to_time(cell)", cell) for cell in cells} == dict.fromkeys(cells, clock)

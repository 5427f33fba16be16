import datetime
import json

import openpyxl
import pyarrow.parquet
import pytest

from fyke.exporting import workbook
from support.cli import run_fyke
from support.shared import read_rows

pytestmark = pytest.mark.usefixtures("small_warehouse")


def test_workbook_keeps_text_as_text_and_numbers_as_numbers(tmp_path):
    run_fyke("export", tmp_path / "out.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    sheet = book["nets"]
    assert [(cell.value, cell.data_type) for cell in sheet["B"][1:3]] == [("=1+1", "s"), ("{=SUM(A1)}", "s")]
    assert [cell.value for cell in sheet[2][2:8]] == [
        -1.5,
        2,
        304.8,
        datetime.datetime(2024, 5, 1),
        datetime.time(7, 30),
        True,
    ]
    assert sheet["C1"].comment.text == "Fish per night's set."
    assert sheet.freeze_panes == "A2"
    assert [cell.value for cell in book["contents"][2]] == ["nets", 3, "One row per net; 100% made up."]


def test_a_table_too_long_for_a_sheet_goes_on_over_the_next(tmp_path, monkeypatch):
    monkeypatch.setattr(workbook, "ROWS_PER_SHEET", 2)
    run_fyke("export", tmp_path / "out.xlsx", "--table", "nets")
    book = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert [[cell.value for cell in book[name]["D"]] for name in ("nets", "nets 2")] == [["n", 2, 3], ["n", 4]]


def test_csv_text_never_becomes_a_formula_and_negative_numbers_stay_numbers(tmp_path):
    run_fyke("export", tmp_path, "--format", "csv")
    first, _, last = read_rows(tmp_path / "nets.csv")
    assert (first["gear"], first["cpue"], last["gear"]) == ("'=1+1", "-1.5", 'Léman "fyke", 50%')


def test_parquet_holds_only_the_surveys_asked_for(workspace):
    run_fyke("export", "--format", "parquet", "--survey", "A")
    rows = pyarrow.parquet.read_table(workspace / "exports" / "nets.parquet").to_pylist()
    assert [(row["gear"], row["n"], row["seen_at"]) for row in rows] == [
        ("=1+1", 2, "07:30:00"),
        ("{=SUM(A1)}", 3, None),
    ]


def test_an_unknown_table_gets_the_nearest_name():
    assert "Did you mean 'nets'?" in run_fyke("export", "--table", "net", expect=2).stderr


def test_sql_prints_json_with_decimals_as_numbers():
    run = run_fyke("sql", "select length_mm, lifted, n, n from nets limit 1", "--format", "json")
    assert json.loads(run.stdout) == [{"length_mm": 304.8, "lifted": "2024-05-01", "n": 2, "n_1": 2}]


def test_sql_prints_csv_with_inert_text():
    assert run_fyke("sql", "select gear, cpue from nets limit 1", "-f", "csv").stdout == "gear,cpue\n'=1+1,-1.5\n"


def test_sql_cannot_write():
    assert "read-only" in run_fyke("sql", "delete from nets", expect=1).stderr


def test_sql_names_what_is_wrong_with_a_query():
    assert "netz" in run_fyke("sql", "from netz", expect=1).stderr

from datetime import date

import openpyxl
import pytest

from fyke.tables import INPUT_TABLES
from support.cli import run_fyke
from support.records import Database


@pytest.fixture
def template(tmp_path):
    path = tmp_path / "season.xlsx"
    run_fyke("template", "--output", path)
    return path


def headers(sheet):
    return {cell.value: cell for cell in sheet[1]}


def fill(sheet, **values):
    for name, value in values.items():
        sheet.cell(2, headers(sheet)[name].column, value)


def validation(sheet, name):
    cell = f"{headers(sheet)[name].column_letter}2"
    (found,) = [rule for rule in sheet.data_validations.dataValidation if cell in rule]
    return found


def test_every_column_is_there_with_a_note(template):
    book = openpyxl.load_workbook(template)
    for table in INPUT_TABLES.values():
        cells = headers(book[table.name])
        assert {table.field(name).name for name in cells} == set(table.columns)
        assert all(table.field(name).description in cell.comment.text for name, cell in cells.items())


def test_drop_downs_and_text_ids(template):
    book = openpyxl.load_workbook(template)
    fish = book["fish"]
    assert validation(fish, "sex").formula1 == '"male,female,unknown"'
    ((sheet, cells),) = book.defined_names[validation(fish, "species").formula1].destinations
    assert "walleye" in [cell.value for (cell,) in book[sheet][cells]]
    assert fish.column_dimensions[headers(fish)["survey_id"].column_letter].number_format == "@"


def test_filled_in_it_loads_with_no_mapping(template, workspace):
    book = openpyxl.load_workbook(template)
    fill(book["waters"], water_id="007")
    fill(book["surveys"], survey_id="01", water_id="007", start_date=date(2024, 4, 5))
    fill(book["fish"], survey_id="01", species="walleye", length_in=12, tag="0042", is_clipped="yes")
    book.save(template)
    run_fyke("load", template)
    records = Database(workspace / "records.duckdb")
    fish = records.one("fish")
    assert (fish["survey_id"], fish["tag"], fish["length_mm"], fish["is_clipped"]) == ("01", "0042", 304.8, True)
    assert records.one("surveys")["start_date"] == date(2024, 4, 5)
    assert records.rows("species") == records.rows("settings") == []


def test_tables_and_units_can_be_narrowed(tmp_path):
    run_fyke("template", tmp_path / "small.xlsx", "--table", "fish", "--units", "metric")
    book = openpyxl.load_workbook(tmp_path / "small.xlsx")
    assert book.sheetnames == ["Instructions", "fish", "Lists"]
    assert headers(book["fish"]).keys() & {"length_mm", "length_in", "weight_g", "weight_lb"} == {
        "length_mm",
        "weight_g",
    }


def test_it_never_overwrites_a_workbook(template):
    template.write_bytes(b"a season's work")
    assert "already there" in run_fyke("template", "--output", template, expect=2).stderr
    assert template.read_bytes() == b"a season's work"


def test_an_unknown_table_gets_the_nearest_name(tmp_path):
    assert "'efforts'" in run_fyke("template", tmp_path / "new.xlsx", "--table", "effort", expect=2).stderr

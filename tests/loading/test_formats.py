"""Workbooks, databases, Parquet, zip files and folders."""

import json
import shutil
from datetime import date, time
from zipfile import ZipFile

import openpyxl
import pytest
import xlsxwriter
import xlwt

from fyke.reading import limits
from support.cli import run_fyke
from support.forms import write_dbf, write_ods, write_parquet, write_xlsx, write_zip
from support.shared import FIELD_DATA, needs_shared

FISH = [["survey_id", "species", "length_mm"], ["S", "walleye", 400]]
FISH_TEXT = "survey_id,species,length_mm\nS,walleye,400\n"
GREEN_BAY = FIELD_DATA / "wi-green-bay-ice-creel" / "Sport Fishing Data Input Database.mdb"


def test_each_sheet_goes_to_its_table_and_the_rest_are_named(desk):
    sheets = {
        "Notes": [["Checked against the field sheets"]],
        "Spring": [["Long Lake"], [], [None, *FISH[0]], [None, *FISH[1]]],
        "Creel counts": [
            ["survey_id", "date", "time", "count", "unit"],
            ["S", date(2024, 5, 4), time(7, 5), 3, "boats"],
        ],
        "Ages": [["survey_id", "age"]],
        "Lookups": [["species"], ["bluegill"]],
        "Old fish": FISH,
    }
    printed = desk.load(write_xlsx(desk.folder / "Season 2024.xlsx", sheets, hidden=["Old fish"]))
    assert desk.select("source_sheet, source_row, length_mm") == [("Spring", 4, 400)]
    assert desk.select("date, time, unit", "creel_counts") == [(date(2024, 5, 4), time(7, 5), "parties")]
    assert desk.select("species", "species") == []
    assert "not input tables: Notes, Lookups" in printed and "sheet Old fish is hidden" in printed


def test_cells_are_read_as_the_workbook_shows_them(desk):
    path = desk.folder / "fish.xlsx"
    with xlsxwriter.Workbook(path) as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["survey_id", "species", "effort_id", "tag", "weight_kg"])
        sheet.write_column(1, 0, ["S", "S"])
        sheet.write_column(1, 1, ["walleye", "walleye"])
        sheet.merge_range("C2:C3", 2)
        sheet.write("D2", 7, workbook.add_format({"num_format": "0000"}))
        sheet.write("D3", 985121021234567)
        sheet.write("E2", 1.234)
        sheet.write("E3", "2,5")
    desk.load(path, "--decimal", "comma")
    assert desk.select("effort_id, tag, weight_g") == [("2", "0007", 1234), ("2", "985121021234567", 2500)]


def test_error_cells_and_formulas_never_calculated_are_not_blanks(desk):
    workbook = openpyxl.Workbook()
    for row in (FISH[0], ["S", "walleye", "#DIV/0!"], ["S", "walleye", "#N/A"], ["S", "walleye", "=20*25.4"]):
        workbook.active.append(row)
    workbook.save(desk.folder / "fish.xlsx")
    printed = desk.refused(desk.folder / "fish.xlsx")
    assert "row 2: found '#DIV/0!'" in printed and "row 4: found '#UNCALCULATED!'" in printed
    assert "2 rows cannot be loaded" in printed


def test_error_cells_in_xls_and_ods(desk):
    workbook = xlwt.Workbook()
    sheet = workbook.add_sheet("Sheet1")
    for row, cells in enumerate([FISH[0], FISH[1][:2]]):
        for column, value in enumerate(cells):
            sheet.write(row, column, value)
    sheet.row(1).set_cell_error(2, "#REF!")
    workbook.save(desk.folder / "fish.xls")
    with ZipFile(write_ods(desk.folder / "fish.ods", {"Sheet1": [FISH[0], ["T", "walleye", "#DIV/0!"]]})) as package:
        members = {name: package.read(name) for name in package.namelist()}
    members["content.xml"] = members["content.xml"].replace(
        b"><text:p>#DIV/0!", b' office:string-value="" calcext:value-type="error"><text:p>#DIV/0!'
    )
    write_zip(desk.folder / "fish.ods", members)
    printed = desk.refused(desk.folder)
    assert "row 2: found '#REF!'" in printed and "row 2: found '#DIV/0!'" in printed


def test_times_in_an_ods_file(desk):
    rows = [["survey_id", "date", "time", "count", "unit"], ["S", date(2024, 5, 4), time(19, 5), 3, "anglers"]]
    desk.load(write_ods(desk.folder / "counts.ods", {"Sheet1": rows}))
    assert desk.select("time", "creel_counts") == [time(19, 5)]


def test_damaged_and_oversized_files_are_refused_by_name(desk, monkeypatch):
    with xlsxwriter.Workbook(desk.folder / "far.xlsx") as workbook:
        workbook.add_worksheet().write(1_000_000, 100, "stray")
    write_zip(desk.folder / "swollen.xlsx", {"xl/worksheets/sheet1.xml": " " * 200_000})
    monkeypatch.setattr(limits, "WORKBOOK_BYTES", 100_000)
    whole = write_dbf(desk.folder / "cut.dbf", [*FISH, FISH[1]]).read_bytes()
    desk.write("cut.dbf", whole[:-40])
    for suffix in ("xlsx", "xls", "ods", "dbf", "parquet"):
        desk.write(f"broken.{suffix}", f"<html>No such {suffix} file</html>")
    printed = desk.refused(desk.folder)
    for message in (
        "far.xlsx: in sheet Sheet1, it has 101,000,101 cells in a sheet, and the limit is 30,000,000",
        "swollen.xlsx: it has 200,000 bytes when unpacked",
        "cut.dbf: it cannot be read as a dBase table (it is cut short)",
        *(f"broken.{suffix}: it cannot be read as" for suffix in ("xlsx", "xls", "ods", "dbf", "parquet")),
    ):
        assert message in printed


def test_zip_files_and_plain_files_past_their_limits_are_refused(desk, monkeypatch):
    packed = write_zip(desk.folder / "season.zip", {"fish.csv": FISH_TEXT * 100, "b.csv": ""})
    for limit, message in (("ZIP_BYTES", "bytes when unpacked"), ("ZIP_MEMBERS", "2 files"), ("FILE_BYTES", "bytes,")):
        monkeypatch.setattr(limits, limit, 1)
        assert message in desk.refused(packed)
    monkeypatch.undo()
    assert "cannot be unpacked" in desk.refused({"cut.zip": packed.read_bytes()[:-30]})
    assert "holds another zip file" in desk.refused(write_zip(desk.folder / "two.zip", {"inner.zip": ""}))


def test_dbase_code_pages_and_deleted_records(desk):
    rows = [["water_id", "name"], ["gone", "Deleted"], ["E", "Lac Écho"]]
    desk.load(write_dbf(desk.folder / "waters.dbf", rows, encoding="cp850", code_page=2, deleted=[1]))
    assert desk.select("name, source_row", "waters")[1:] == [("Lac Écho", 2)]


def test_typed_numbers_ignore_the_decimal_option_and_float_codes_lose_their_point(desk):
    rows = [
        ["survey_id", "species", "effort_id", "weight_kg"],
        ["S", "walleye", 1.0, 1.234],
        ["S", "walleye", None, 2.0],
    ]
    desk.load(write_parquet(desk.folder / "fish [1].parquet", rows), "--decimal", "comma")
    assert desk.select("source_row, effort_id, weight_g") == [(2, "1", 1234), (3, None, 2000)]


def test_a_zip_file_and_its_members_are_archived_and_replay(desk):
    members = {"../../2024/fish.csv": FISH_TEXT, "__MACOSX/._fish.csv": "x", "map.png": "x", "README.txt": "Hello"}
    packed = write_zip(desk.folder / "season.zip", members)
    assert "not a data file: README.txt, map.png" in desk.load(packed, "--null", "-9", "--decimal", "point")
    assert desk.select("source_file") == ["season.zip/2024/fish.csv"]
    options = json.loads(desk.select("options", "loads", "load_id")[-1])
    assert (desk.workspace / "archive" / f"{options['files'][0]['sha256']}.csv").read_text() == FISH_TEXT
    assert (desk.workspace / "archive" / f"{options['zips'][0]['sha256']}.zip").read_bytes() == packed.read_bytes()
    run_fyke("verify", "--workspace", desk.workspace)


def test_loading_the_workspace_folder_leaves_its_archive_alone(desk):
    (desk.workspace / "fish.csv").write_text(FISH_TEXT)
    assert "already loaded" not in desk.load(desk.workspace)
    assert desk.select("source_file") == ["fish.csv"]


def test_files_of_one_name_are_told_apart(desk):
    desk.load({"2024/fish.csv": FISH_TEXT, "2025/fish.csv": FISH_TEXT.replace("S,", "T,")})
    assert desk.select("source_file") == ["2024/fish.csv", "2025/fish.csv"]


def test_access_without_mdbtools_says_what_to_install(desk, monkeypatch):
    monkeypatch.setenv("PATH", str(desk.folder))
    assert "apt install mdbtools" in desk.refused({"creel.accdb": "anything"})


@needs_shared
@pytest.mark.skipif(not shutil.which("mdb-export"), reason="mdbtools is not installed")
def test_an_access_table_is_read_by_name(desk):
    mapping = """
files: {measured: {sheet: Catch Record - GB Ice}}
tables:
  fish: {sql: "select source_row, 'S' as survey_id, 'walleye' as species, LENGTH as length_mm from measured"}
"""
    desk.load(GREEN_BAY, "--mapping", desk.write("bay.yml", mapping))
    assert desk.select("source_row") == list(range(2, 430))  # 428 fish, by the data's own description
    assert "cannot be read as an Access database" in desk.refused({"broken.mdb": "anything"})


def test_a_filled_template_loads_with_nothing_to_remark(desk):
    path = desk.folder / "fish.xlsx"
    run_fyke("template", "--output", path)
    workbook = openpyxl.load_workbook(path)
    workbook["fish"]["A2"], workbook["fish"]["B2"] = "S", "walleye"
    workbook.save(path)
    assert run_fyke("load", path, "-w", desk.workspace).stderr.splitlines() == [
        "Reading fish.xlsx",
        "Checking fish",
        "Saving",
    ]
    assert desk.select("source_sheet, species") == [("fish", "walleye")]

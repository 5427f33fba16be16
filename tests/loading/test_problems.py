"""Bad rows: how they are reported, saved and skipped."""

import csv
import json

import openpyxl

from fyke.files import sha256_of
from support.cli import run_fyke

BAD = {
    "efforts.csv": "survey_id,effort_id,gear,date\nT,1,fyke,6/33/2025\nT,2,fyke,6/30/2025\nT,2,fyke,\nT,3,,\n",
    "fish.csv": (
        "survey_id,effort_id,Species,count\n"
        "T,2,walleye,2\nT,2,waleye,1\nT,9,walleye,1\nT,2,walleye,-3\nT,1,walleye,1\nT,2,,1.5\nT,2,walleye,1e30\n"
    ),
    "creel_interviews.csv": (
        "survey_id,interview_id,date,is_complete,start_time,end_time\n"
        "S,1,2024-05-04,y,900,800\nS,2,2024-05-04,maybe,113:00,\n"
    ),
}


def test_all_problems_are_listed_at_once_and_nothing_is_loaded(desk):
    archived = set((desk.workspace / "archive").iterdir())
    printed = desk.refused(BAD)
    for message in (
        "efforts.csv, column date: expected a real date, such as 2024-05-17.\n  row 2: found '6/33/2025'.",
        "row 4: found 'T, 2'. The same as efforts.csv, row 3.",
        "efforts.csv, column gear: expected a value.\n  row 5: found nothing.",
        "row 3: found 'waleye'. Did you mean walleye?",
        "fish.csv, column Species",
        "in efforts (correct it, or load that row too).\n  row 4: found '9'.",
        "row 5: found '-3'.\n  row 7: found '1.5'.\n  row 8: found '1e30'.",
        "column end_time: expected a time after start_time",
        "found '113:00'",
        "found 'maybe'",
        "10 rows cannot be loaded",
        "Nothing was loaded.",
    ):
        assert message in printed
    assert (desk.select("species"), desk.select("load_id", "loads", "load_id")) == ([], [1])
    assert set((desk.workspace / "archive").iterdir()) == archived


def test_check_says_the_same_and_changes_nothing(desk, tmp_path):
    before = sha256_of(desk.workspace / "records.duckdb")
    assert desk.run("check", BAD, expect=1) == desk.refused(BAD)
    assert "Would load 1 row" in desk.run("check", {"fish.csv": "survey_id,species\nS,walleye\n"})
    assert sha256_of(desk.workspace / "records.duckdb") == before
    nowhere = tmp_path / "nowhere"
    assert "Would load 1 row" in run_fyke("check", desk.write("waters.csv", "water_id\nX\n"), "-w", nowhere).stdout
    assert not nowhere.exists()


def test_a_refused_file_hides_only_the_links_to_its_own_table(desk):
    printed = desk.refused(
        {
            "efforts.csv": "survey_id,effort_id\nT,1\n",
            "fish.csv": "survey_id,effort_id,species\nT,1,walleye\nU,,walleye\n",
        }
    )
    assert "needs a column gear" in printed and "row 3: found 'U'" in printed
    assert "1 row cannot be loaded" in printed


def test_skipped_rows_are_kept_with_their_reasons(desk):
    assert "skipping 11" in desk.load(BAD, "--skip-bad-rows")
    assert desk.select("source_row, count") == [(2, 2)]
    skipped = {
        (file, row): rest
        for file, row, *rest in desk.select("source_file, source_row, reasons, row_values", "skipped_rows")
    }
    assert len(skipped) == 11
    reasons, values = skipped["fish.csv", 6]  # its net was skipped
    assert "effort_id: found '1'" in reasons
    assert json.loads(values) == {"survey_id": "T", "effort_id": "1", "species": "walleye", "count": "1"}


def test_rows_skipped_for_a_species_can_be_read_again_once_it_is_known(desk):
    files = {"fish.csv": "survey_id,species\nS,walleye\nS,ZZ9\n"}
    desk.load(files, "--skip-bad-rows")
    printed = desk.load({**files, "species.csv": "species,aliases\nbluegill,ZZ9\n"})
    assert "skipped 1 row. Add --replace" in printed
    desk.load(files, "--replace")
    assert desk.select("species") == ["walleye", "bluegill"]


def test_the_problem_file_holds_every_problem_as_text(desk):
    cells = ["=1+1", "{=A1}", "@SUM(A1)", *(f"fish {number}" for number in range(40))]
    desk.write("fish.csv", "survey_id,species\n" + "".join(f"S,{cell}\n" for cell in cells))
    desk.write("ages.csv", "survey_id,reader\nS,A\n")
    desk.refused(desk.folder, "--problems", desk.folder / "problems.xlsx")
    header, whole_file, *rows = openpyxl.load_workbook(desk.folder / "problems.xlsx").active.iter_rows()
    assert [cell.value for cell in header[:6]] == ["file", "sheet", "row", "column", "value", "problem"]
    assert "needs a column age" in whole_file[5].value
    assert [(row[2].value, row[4].value, row[4].data_type) for row in rows] == [
        (number, cell, "s") for number, cell in enumerate(cells, 2)
    ]
    assert "problems.xlsx: passed over" in desk.refused(desk.folder, "--problems", desk.folder / "problems.csv")
    with (desk.folder / "problems.csv").open(encoding="utf-8-sig") as file:
        assert [row["value"] for row in csv.DictReader(file)][1:4] == ["'=1+1", "{=A1}", "'@SUM(A1)"]


def test_the_problem_file_never_overwrites_data(desk):
    path = desk.write("fish.csv", "survey_id,species\nS,walleye\n")
    assert "not a list of problems" in desk.run("check", path, "--problems", path, expect=2)
    assert path.read_text() == "survey_id,species\nS,walleye\n"


def test_extreme_values_and_odd_text_never_reach_the_database_as_errors(desk):
    printed = desk.refused(
        {
            "fish.csv": "survey_id,species,length_in,weight_kg,age,date\nS,walleye,99999,1e99,3000000000,9999-01-01\n",
            "growth_standards.csv": "standard,species,age,length_mm,length_in\nA,walleye,1,,\n",
            "surveys.csv": "survey_id,water_id,start_date,species_recorded\nU,W,,;\n",
        }
    )
    assert "3 rows cannot be loaded" in printed
    name = "O'Brien's \"Pond\"; drop table fish; --"
    desk.load({"it's waters.csv": "water_id\tname\t'); select 1; --\nX\t" + name + "\t1\n"})
    assert desk.select("name, source_file", "waters")[-1] == (name, "it's waters.csv")


def test_settings_are_checked_and_stored_in_one_form(desk):
    header = "name,value,survey_id,species,sex\n"
    printed = desk.refused(
        {
            "settings.csv": header + "legal_lenght_in,15,,,\ncatch_curve_min_age,2.5,,,\nlength_bin_in,0,,,\n"
            "legal_length_in,15,Z,,\nlegal_length_in,15,S,,\nlegal_length_mm,381,S,,\nlength_bin_in,1,S,,f\n"
        }
    )
    for message in ("Did you mean legal_length_in?", "'2.5'", "at least 0.01", "found 'Z'", "not both", "vary by sex"):
        assert message in printed
    desk.load({"settings.csv": header + "Legal length (in),15.0,S,Walleyes,\n"})
    assert desk.select("name, value, species", "settings") == [("legal_length_in", "15", "walleye")]


def test_a_misspelt_name_in_a_list_of_species_gets_the_nearest(desk):
    files = {"efforts.csv": "survey_id,effort_id,gear,species_recorded\nT,1,fyke,bluegill; waleye\n"}
    assert "Did you mean walleye?" in desk.refused(files)


def test_skipping_the_same_rows_again_is_no_new_load_and_a_correction_clears_them(desk):
    files = {"fish.csv": "survey_id,species\nS,walleye\nSS,bluegill\n"}
    desk.load(files, "--skip-bad-rows")
    assert "Nothing new to load" in desk.load(files, "--skip-bad-rows", "--replace")
    desk.load({"fish.csv": files["fish.csv"].replace("SS", "S")}, "--replace")
    assert desk.select("load_id, scope", "replacements", "scope") == [(3, "S"), (3, "SS")]

"""Loading a file again, a correction, or another crew's rows."""

from datetime import date

import pytest

from fyke.loading import committing
from support.forms import write_xlsx


def fish(*lengths, survey="S", header=True):
    return "survey_id,species,length_mm\n" * header + "".join(f"{survey},walleye,{length}\n" for length in lengths)


def test_the_same_rows_again_change_nothing(desk):
    desk.load({"fish.csv": fish(400, 400)})
    assert "already loaded (load 2)" in desk.load({"renamed fish.csv": fish(400, 400)}, "--append")
    assert "2 rows already loaded" in desk.load({"fish.csv": fish(400, 400).replace("\n", "\r\n")})
    assert desk.select("length_mm") == [400, 400]
    assert desk.select("load_id", "loads", "load_id") == [1, 2]


def test_a_correction_is_refused_until_it_replaces_and_the_old_rows_are_kept(desk):
    desk.load({"fish.csv": fish(400, 41) + fish(500, survey="T", header=False)})
    printed = desk.refused({"fish.csv": fish(400, 410)})
    assert "already fish rows for survey_id S, from fish.csv (load 2)" in printed and "--replace" in printed
    desk.load({"fish.csv": fish(400, 410)}, "--replace")
    assert desk.select("survey_id, length_mm") == [("T", 500), ("S", 400), ("S", 410)]
    assert desk.select("length_mm", "history.fish") == [400, 41]


def test_septembers_correction_never_removes_august(desk):
    desk.load({"fish august.csv": fish(400, 401)})
    desk.load({"fish september.csv": fish(500, 51)}, "--append")
    corrected = {"fish corrected.csv": fish(500, 510)}
    printed = desk.refused(corrected, "--replace")
    assert "fish august.csv (load 2), fish september.csv (load 3)" in printed and "--replace-load" in printed
    assert "not from load 1" in desk.refused(corrected, "--replace-load", 1)
    desk.run("load", corrected, "--replace-load", 9, expect=2)
    desk.load(corrected, "--replace-load", 3)
    assert desk.select("length_mm") == [400, 401, 500, 510]


def test_a_corrected_file_in_a_folder_replaces_only_itself(desk):
    desk.write("fish a.csv", fish(400))
    desk.write("fish b.csv", fish(50))
    desk.load(desk.folder)
    desk.write("fish b.csv", fish(500))
    desk.load(desk.folder, "--replace")
    assert desk.select("length_mm") == [400, 500]
    assert "Give the corrected file the name" not in desk.load({"fish a.csv": fish(401)}, "--replace-load", 2)
    assert desk.select("length_mm") == [500, 401]


def test_replacing_a_load_that_has_nothing_to_replace_is_refused(desk):
    desk.load({"fish.csv": fish(400)})
    assert "fyke unload 2" in desk.refused({"fish.csv": fish(400, survey="T")}, "--replace-load", 2)


def test_an_append_that_repeats_earlier_rows_is_refused(desk):
    desk.load({"fish.csv": fish(*range(400, 420))})
    for repeat in (fish(*range(400, 425)), fish(*range(419, 399, -1)), fish(*range(401, 421))):
        assert "twice" in desk.refused({"fish more.csv": repeat}, "--append")
    assert "1 row alike" in desk.load({"fish more.csv": fish(400, 500, 501)}, "--append")
    assert len(desk.select("length_mm")) == 23


def test_one_table_in_two_forms_is_not_counted_twice(desk):
    lengths = range(400, 406)
    desk.write("fish.csv", fish(*lengths))
    rows = [["survey_id", "species", "length_mm"], *(["S", "walleye", length] for length in lengths)]
    write_xlsx(desk.folder / "fish.xlsx", {"Sheet1": rows})
    assert "fish.xlsx, sheet Sheet1 repeats 6 of the 6" in desk.refused(desk.folder)


def test_an_appended_key_may_not_clash_and_a_replacement_may_not_strand_rows(desk):
    desk.load({"fish.csv": "survey_id,effort_id,species\nS,2,walleye\n"})
    printed = desk.refused({"efforts.csv": "survey_id,effort_id,gear\nS,2,gill\n"}, "--append")
    assert "The same as efforts.csv, row 3" in printed
    printed = desk.refused({"efforts.csv": "survey_id,effort_id,gear\nS,1,gill\n"}, "--replace")
    assert "strand" in printed and "fish.csv (load 2), 1 row from row 2" in printed
    assert desk.select("gear", "efforts") == ["fyke", "fyke"]


def test_waters_and_surveys_update_by_key(desk):
    desk.load({"waters.csv": "water_id,area_acres\nW,100\nX,5\n"})
    assert desk.select("water_id, name, area_acres", "waters") == [("W", "Long Lake", 100), ("X", None, 5)]
    printed = desk.refused({"surveys.csv": "survey_id,water_id,start_date\nS,W,2024-06-15\n"})
    assert "a date on or after start_date" in printed  # the end_date that was loaded before
    desk.load({"surveys.csv": "survey_id,water_id,start_date,end_date\nS,W,2024-06-15,\n"})
    assert desk.select("start_date, end_date", "surveys")[-1] == (date(2024, 6, 15), None)


def test_a_setting_changed_and_changed_back_takes_effect(desk):
    for value in (15, 18, 15):
        desk.load({"settings.csv": f"name,value\nlegal_length_in,{value}\n"})
        assert desk.select("value", "settings") == [str(value)]


def test_a_survey_may_not_take_the_id_of_a_group(desk):
    desk.load({"survey_groups.csv": "group_id,survey_id\nG,S\n"})
    assert "an id that no survey has" in desk.refused(
        {"surveys.csv": "survey_id,water_id,start_date\nG,W,2024-06-15\n"}
    )


def test_a_failure_while_saving_leaves_no_part_of_the_load(desk, monkeypatch):
    write_outlook, written = committing.write_outlook, []

    def fail_on_the_second_table(connection, table, rows_move):
        if written:
            raise KeyboardInterrupt
        write_outlook(connection, table, rows_move)
        written.append(table)

    monkeypatch.setattr(committing, "write_outlook", fail_on_the_second_table)
    desk.run("load", {"fish.csv": fish(400), "waters.csv": "water_id\nX\n"}, expect=130)
    assert len(written) == 1
    assert (desk.select("species"), desk.select("water_id", "waters")) == ([], ["W"])
    assert desk.select("load_id", "loads", "load_id") == [1]


@pytest.mark.parametrize("options", [("--replace", "--append"), ("--header-row", "0"), ("--separator", "ab")])
def test_options_that_make_no_sense_are_wrong_usage(desk, options):
    desk.run("load", {"fish.csv": fish(400)}, *options, expect=2)
    assert desk.select("species") == []

"""`fyke loads`, `unload`, `verify` and `restore`."""

import json

import duckdb
import pytest

from support.cli import run_fyke
from support.records import Database


@pytest.fixture
def load(workspace, tmp_path):
    def load_text(name, text, *flags):
        (tmp_path / name).write_text(text)
        return run_fyke("load", tmp_path / name, *flags)

    load_text("waters.csv", "water_id,name\nL,Long\n")
    load_text("surveys.csv", "survey_id,water_id,start_date\nS,L,2024-05-01\n")
    return load_text


@pytest.fixture
def records(workspace):
    return Database(workspace / "records.duckdb")


def load_versions(load, *lengths):
    """Loads 3, 4, ...: each a correction of the one before."""
    for index, length in enumerate(lengths):
        load("fish.csv", f"survey_id,species,length_mm\nS,walleye,{length}\n", *["--replace"] * bool(index))


def lengths(records, table="fish"):
    return [row["length_mm"] for row in records.rows(table)]


def test_unloading_a_correction_brings_back_what_it_replaced_and_keeps_its_own_rows(load, records):
    load_versions(load, 400, 410)
    run_fyke("unload", 4)
    assert (lengths(records), lengths(records, "history.fish")) == ([400], [410])
    listed = json.loads(run_fyke("loads", "--format", "json").stdout)
    assert [row["status"] for row in listed] == ["stands", "stands", "stands", "unloaded"]


def test_unloading_a_middle_correction_does_not_revive_the_first_version(load, records):
    load_versions(load, 400, 410, 420)
    run_fyke("unload", 4)
    assert lengths(records) == [420]
    run_fyke("unload", 5)
    assert lengths(records) == [400]


def test_unloading_an_update_by_key_restores_the_earlier_values(load, records):
    load("waters.csv", "water_id,name\nL,Round\n")
    run_fyke("unload", 3)
    assert records.one("waters")["name"] == "Long"


def test_an_unloaded_file_can_be_loaded_again(load, records):
    load_versions(load, 400)
    run_fyke("unload", 3)
    assert lengths(records) == []
    load_versions(load, 400)
    assert lengths(records) == [400]


def test_a_load_that_others_rest_on_is_not_taken_back(load, records):
    load_versions(load, 400)
    assert "fish.csv (load 3)" in run_fyke("unload", 2, expect=1).stderr
    assert len(records.rows("surveys")) == 1


def test_unloading_twice_or_an_unknown_load_says_so(load):
    run_fyke("unload", 2)
    assert "already taken back" in run_fyke("unload", 2, expect=1).stderr
    assert "no load 9" in run_fyke("unload", 9, expect=1).stderr


def test_the_records_are_rebuilt_from_the_archive_alone(load, records, workspace, tmp_path):
    load_versions(load, 400, 410, 420)
    run_fyke("unload", 5)
    (tmp_path / "m.yml").write_text(
        "files: {crew: {}}\ntables: {fish: {rename: {TL: length_in}, values: {survey_id: S}}}"
    )
    load("b.csv", "species,TL\nbluegill,7\nbluegill,x\n", "--append", "--skip-bad-rows", "-m", tmp_path / "m.yml")
    assert "match the archive" in run_fyke("verify").stdout
    before = records.everything()
    (workspace / "records.duckdb").unlink()
    assert "fyke restore" in run_fyke("init", expect=1).stderr
    run_fyke("restore")
    assert records.everything() == before


def test_verify_finds_a_row_edited_by_hand_and_restore_mends_it(load, records, workspace):
    load_versions(load, 400)
    with duckdb.connect(workspace / "records.duckdb") as connection:
        connection.execute("update fish set length_mm = 1")
    assert "fish: 1 row from fish.csv (load 3), starting at row 2" in run_fyke("verify", expect=1).stderr
    run_fyke("restore")
    assert lengths(records) == [400]
    assert lengths(Database(next((workspace / "backups").glob("*.duckdb")))) == [1]


def test_verify_finds_an_altered_archive(load, workspace):
    next((workspace / "archive").glob("*.csv")).write_text("altered")
    assert "is altered" in run_fyke("verify", expect=1).stderr


def test_damaged_records_point_to_restore(load, records, workspace):
    (workspace / "records.duckdb").write_bytes(b"damaged" * 5000)
    assert "fyke restore" in run_fyke("loads", expect=1).stderr
    run_fyke("restore")
    assert records.one("waters")["name"] == "Long"

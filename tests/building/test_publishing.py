"""Swapping a finished build in while others use the last one."""

import os

import duckdb
import pytest

from fyke.building import publishing
from support.cli import run_fyke
from support.records import Database
from support.small_lake import RUN_DBT, other_program

pytestmark = pytest.mark.usefixtures("replayed_dbt")
posix_only = pytest.mark.skipif(os.name == "nt", reason="Windows does not replace an open file")
INTRUDER = "insert into waters (water_id) values ('intruder')"


def waters(path):
    return [row["water_id"] for row in Database(path).rows("waters")]


def test_a_build_of_the_same_records_changes_no_estimate(built):
    run_fyke("build")
    assert Database(built / "warehouse.duckdb").rows("estimate_changes") == []
    assert not (built / "backups").exists()


def test_a_crashed_writers_log_is_not_replayed_into_the_new_warehouse(built):
    with other_program(built / "warehouse.duckdb", read_only=False) as ask:
        ask(INTRUDER)
    assert (built / "warehouse.duckdb.wal").exists()
    run_fyke("build")
    assert waters(built / "warehouse.duckdb") == ["S"]


@posix_only
@pytest.mark.parametrize("writes_first", [True, False])
def test_a_live_writer_neither_blocks_a_build_nor_leaks_into_it(built, writes_first):
    with other_program(built / "warehouse.duckdb", read_only=False) as ask:
        if writes_first:
            ask(INTRUDER)
        assert "open for writing" in run_fyke("build").stderr
        run_fyke("build")
        ask(INTRUDER)
        assert waters(built / "warehouse.duckdb") == ["S"]
        assert len(Database(built / "warehouse.duckdb").rows("builds")) == 3
    run_fyke("build", "--if-changed")
    assert not os.path.lexists(built / "warehouse.duckdb.wal")


@posix_only
def test_a_live_writers_own_table_is_kept(built):
    with other_program(built / "warehouse.duckdb", read_only=False) as ask:
        ask("create table mine as select 7 as x")
        assert "did not build: mine" in run_fyke("build").stderr
    assert Database(next((built / "backups").glob("*.duckdb"))).rows("mine") == [{"x": 7}]


def test_an_analysts_table_and_view_are_kept_and_named(built):
    with duckdb.connect(built / "warehouse.duckdb") as warehouse:
        warehouse.execute("create table mine as select 7 as x; create schema own; create view own.seen as from mine")
    assert "did not build: mine, own.seen" in run_fyke("build").stderr
    assert Database(next((built / "backups").glob("*.duckdb"))).rows("mine") == [{"x": 7}]


def test_a_damaged_warehouse_is_replaced(built):
    (built / "warehouse.duckdb").write_bytes(b"damaged" * 5000)
    run_fyke("build", "--if-changed")
    assert waters(built / "warehouse.duckdb") == ["S"]


def refuse_replacing(monkeypatch, n_times):
    """As Windows does while the file is open."""
    replace, refusals = publishing.replace_durably, iter(range(n_times))

    def replace_unless_open(source, target):
        if next(refusals, None) is not None:
            raise PermissionError("in use by another process")
        replace(source, target)

    monkeypatch.setattr(publishing, "RETRY_DELAYS", (0, 0))
    monkeypatch.setattr(publishing, "replace_durably", replace_unless_open)


def test_a_file_that_is_briefly_open_is_retried(built, monkeypatch):
    refuse_replacing(monkeypatch, 2)
    assert "Build 2" in run_fyke("build").stdout


def test_a_build_that_cannot_be_swapped_in_is_kept_for_the_next_try(built, monkeypatch):
    counts, _ = run_fyke("build").stdout.split("Build 2")
    assert "cpue" in counts
    refuse_replacing(monkeypatch, 3)
    assert "Close it there" in run_fyke("build", expect=1).stderr
    assert len(Database(built / "warehouse.duckdb").rows("builds")) == 2
    monkeypatch.setattr(RUN_DBT, lambda *_: pytest.fail("the finished build should be used"))
    assert run_fyke("build").stdout.startswith(counts + "Build 3")
    assert not (built / "warehouse-waiting.duckdb").exists()

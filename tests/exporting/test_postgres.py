import datetime
from decimal import Decimal

import duckdb
import psycopg
import pytest

from support.cli import run_fyke
from support.postgres import PASSWORD, postgres_server

pytestmark = pytest.mark.usefixtures("small_warehouse")


@pytest.fixture(scope="module")
def address():
    with postgres_server() as url:
        yield url


@pytest.fixture
def server(address):
    with psycopg.connect(address, autocommit=True) as connection:
        yield connection
        connection.execute("drop schema if exists fyke cascade")


def change(warehouse, sql):
    with duckdb.connect(warehouse) as connection:
        connection.execute(sql)


def test_rows_types_and_comments_arrive(address, server):
    run = run_fyke("export", address)
    first, _, last = server.execute("select * from fyke.nets order by n").fetchall()
    assert first == (
        "A",
        "=1+1",
        -1.5,
        2,
        Decimal("304.8"),
        datetime.date(2024, 5, 1),
        datetime.time(7, 30),
        True,
        "[1, 2]",
    )
    assert last[1:3] == ('Léman "fyke", 50%', None)
    assert server.execute("select col_description('fyke.nets'::regclass, 3)").fetchone() == ("Fish per night's set.",)
    assert PASSWORD not in run.stdout + run.stderr


def test_a_refresh_keeps_readers_views_and_follows_the_warehouse(address, server, small_warehouse):
    change(small_warehouse, "create table passing as select 1 as x")
    run_fyke("export", address)
    server.execute("create view fyke.mine as select gear, lifted, seen_at, length_mm from fyke.nets")
    change(small_warehouse, "delete from nets where n > 2; alter table nets add se double; drop table passing")
    run_fyke("export", address)
    assert server.execute("select gear from fyke.mine").fetchall() == [("=1+1",)]
    assert server.execute("select se, to_regclass('fyke.passing') from fyke.nets").fetchall() == [(None, None)]


def test_a_failure_part_way_changes_nothing(address, server, small_warehouse):
    run_fyke("export", address)
    server.execute("alter table fyke.survey_settings add check (survey_id != 'C')")
    change(small_warehouse, "delete from nets; insert into survey_settings values ('C')")
    assert "nothing was changed" in run_fyke("export", address, expect=1).stderr
    assert server.execute("select count(*) from fyke.nets").fetchone() == (3,)


def test_someone_elses_table_is_not_overwritten(address, server):
    server.execute("create schema fyke; create table fyke.nets as select 7 as mine")
    assert "did not make" in run_fyke("export", address, expect=1).stderr
    assert server.execute("select * from fyke.nets").fetchall() == [(7,)]


@pytest.mark.parametrize("password", ["wrong-guess", "wrong%zzguess", "wrong@guess", "wrong/guess"])
def test_a_bad_password_is_not_printed(address, password):
    run = run_fyke("export", address.replace(PASSWORD, password), expect=None)
    assert run.status != 0
    assert "wrong" not in run.stdout + run.stderr
    assert "guess" not in run.stdout + run.stderr

import shutil
import subprocess
import sys

import duckdb
import pytest

from fyke.records.migrating import engine_for, known_revisions, upgrade
from fyke.records.schema import metadata
from support.cli import run_fyke
from support.records import Database
from support.shared import REPOSITORY

COLUMNS = """
    select schema_name, table_name, column_name, data_type, is_nullable from duckdb_columns()
    where not internal and table_name != 'alembic_version' order by all"""


def test_the_migrations_make_the_declared_tables(workspace, tmp_path):
    with engine_for(tmp_path / "declared.duckdb").begin() as connection:
        connection.exec_driver_sql("create schema history")
        metadata.create_all(connection, checkfirst=False)
    assert Database(workspace / "records.duckdb").query(COLUMNS) == Database(tmp_path / "declared.duckdb").query(
        COLUMNS
    )


def fill_every_table(path):
    """Gives each table two rows, with a value in every column and no two columns alike."""
    values = {
        "VARCHAR": "'é''' || {}",
        "BOOLEAN": "{} % 2 = 0",
        "DATE": "date '2024-01-01' + {}::integer",
        "TIME": "time '06:00' + to_minutes({})",
        "TIMESTAMP": "timestamp '2024-01-01' + to_minutes({})",
        "INTEGER": "{}",
    }
    with duckdb.connect(path) as records:
        tables = records.execute(f"""
            select schema_name || '.' || table_name, list((column_name, data_type)) from ({COLUMNS}) group by all
        """).fetchall()
        for table, columns in tables:
            cells = [
                values.get(kind, "{} + 0.25").format(f"(range + {index})") + f' as "{name}"'
                for index, (name, kind) in enumerate(columns)
            ]
            records.execute(f"insert into {table} by name select {', '.join(cells)} from range(2)")
    return [table for table, _ in tables]


@pytest.mark.parametrize("revision", known_revisions())
def test_records_of_each_revision_open_whole(revision, tmp_path):
    upgrade(tmp_path / "records.duckdb", revision)
    tables = fill_every_table(tmp_path / "records.duckdb")
    before = Database(shutil.copy(tmp_path / "records.duckdb", tmp_path / "before.duckdb"))
    run_fyke("init", tmp_path)
    after = Database(tmp_path / "records.duckdb")
    assert after.value("from alembic_version") == known_revisions()[-1]
    for table in tables:
        old_rows = before.rows(table)
        assert [{name: row[name] for name in old_rows[0]} for row in after.rows(table)] == old_rows


@pytest.mark.parametrize("command", [["init"], ["build"], ["loads"], ["unload", 1], ["verify"], ["load", __file__]])
def test_records_from_a_newer_version_are_refused_untouched(workspace, command):
    with duckdb.connect(workspace / "records.duckdb") as records:
        records.execute("update alembic_version set version_num = '9999'")
    before = (workspace / "records.duckdb").read_bytes()
    assert "newer Fyke" in run_fyke(*command, expect=1).stderr
    assert (workspace / "records.duckdb").read_bytes() == before


def test_plain_alembic_works_in_a_checkout(tmp_path):
    command = [sys.executable, "-m", "alembic", "-c", REPOSITORY / "alembic.ini", "upgrade", "head"]
    subprocess.run(command, cwd=tmp_path, check=True)
    assert Database(tmp_path / "records.duckdb").value("from alembic_version") == known_revisions()[-1]

"""Opening DuckDB files, and quoting what goes into SQL."""

import os
from pathlib import Path
from typing import Any

import duckdb

Connection = duckdb.DuckDBPyConnection


def memory_limit() -> str:
    """What DuckDB may hold before it spills to disk."""
    return os.environ.get("FYKE_MEMORY_LIMIT", "1200MB")


def open_database(path: Path | None = None, *, read_only: bool = False) -> Connection:
    """A connection that never downloads an extension. With no path the database is in memory."""
    connection = duckdb.connect(str(path or ":memory:"), read_only=read_only)
    # Not given as `config`, or DuckDB would refuse a user's own connection to the same file.
    connection.execute("set autoinstall_known_extensions = false; set enable_progress_bar = false")
    return connection


def is_lock_conflict(error: duckdb.Error) -> bool:
    """Whether a file failed to open because another process has it. The second wording is Windows's."""
    return any(words in str(error) for words in ("Could not set lock", "another process", "already open in"))


def scalar(connection: Connection, query: str, parameters: object = None) -> Any:
    """The first value of a query's first row, or None where it has no rows."""
    row = connection.execute(query, parameters).fetchone()
    return None if row is None else row[0]


def table_columns(connection: Connection, database: str | None = None) -> dict[str, dict[str, str]]:
    """The column types of each table in a database's main schema, in order."""
    rows = connection.execute(
        f"""select table_name, list((column_name, data_type) order by column_index)
        from duckdb_columns() semi join duckdb_tables() using (table_oid)
        where database_name = coalesce({literal(database)}, current_database()) and schema_name = 'main'
        group by all order by all"""
    ).fetchall()
    return {table: dict(columns) for table, columns in rows}


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(value: object) -> str:
    """Binding a parameter instead makes DuckDB import pandas, which adds half a second to a command."""
    return "null" if value is None else "'" + str(value).replace("'", "''") + "'"

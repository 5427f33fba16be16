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
    connection = duckdb.connect(
        str(path or ":memory:"), read_only=read_only, config={"autoinstall_known_extensions": False}
    )
    connection.execute("set enable_progress_bar = false")
    return connection


def scalar(connection: Connection, query: str, parameters: object = None) -> Any:
    """The first value of a query's first row, or None where it has no rows."""
    row = connection.execute(query, parameters).fetchone()
    return None if row is None else row[0]


def identifier(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'


def literal(value: object) -> str:
    return "null" if value is None else "'" + str(value).replace("'", "''") + "'"

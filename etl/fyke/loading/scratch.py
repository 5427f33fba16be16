"""The throw-away database in which a load is prepared."""

from pathlib import Path

from fyke.database import Connection, literal, memory_limit, open_database
from fyke.records.migrating import explaining_lock
from fyke.resources import read_sql


def open_scratch(folder: Path, records: Path | None = None, *, writable: bool = False) -> Connection:
    """With `records`, that file is attached under the name `records`."""
    is_new = not (folder / "scratch.duckdb").exists()
    connection = open_database(folder / "scratch.duckdb")
    connection.execute(f"set memory_limit = {literal(memory_limit())}")
    if is_new:
        connection.execute(read_sql("load/values.sql"))
    if records:
        try:
            with explaining_lock(records):
                connection.execute(f"attach {literal(records)} as records (read_only {not writable})")
        except BaseException:
            connection.close()
            raise
    return connection


def shut_off(connection: Connection) -> None:
    """From here on the connection, and so a mapping's SQL, reaches nothing but the tables that it already has."""
    connection.execute("""
        set autoload_known_extensions = false;
        set python_enable_replacements = false;
        set enable_external_access = false;
        set lock_configuration = true""")

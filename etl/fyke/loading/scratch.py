"""The throw-away databases in which a load is prepared."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from fyke.database import Connection, literal, memory_limit, open_database
from fyke.reading.grid import new_relation_name
from fyke.records.migrating import explaining_lock
from fyke.resources import read_sql

# Rows that spill from memory take five times the room of their files. Compressing them is slower, so it waits for this.
COMPRESS_ABOVE_BYTES = 2_000_000_000


def open_scratch(
    folder: Path, records: Path | None = None, *, writable: bool = False, input_bytes: int = 0
) -> Connection:
    """With `records`, that file is attached under the name `records`."""
    connection = open_database()
    connection.execute(f"""
        set memory_limit = {literal(memory_limit())};
        set temp_directory = {literal(folder / new_relation_name("spill"))};
        set disabled_compression_methods = 'fsst'; -- as in profiles.yml, which says why""")
    if input_bytes > COMPRESS_ABOVE_BYTES:
        file = literal(folder / new_relation_name("scratch"))
        connection.execute(f"attach {file} as scratch (recovery_mode no_wal_writes); use scratch")
    connection.execute(read_sql("load/values.sql"))
    if records:
        try:
            with explaining_lock(records):
                connection.execute(f"attach {literal(records)} as records (read_only {not writable})")
        except BaseException:
            connection.close()
            raise
    return connection


@contextmanager
def sandbox(scratch: Connection, folder: Path) -> Iterator[Connection]:
    """A database apart, for a mapping. What it writes to its `mapped` is afterwards in the scratch's `mapped`."""
    results = literal(folder / "mapped.duckdb")
    with closing(open_scratch(folder)) as connection:
        connection.execute(f"attach {results} as mapped")
        yield connection
    scratch.execute(f"attach {results} as mapped (read_only)")


def shut_off(connection: Connection) -> None:
    """From here on the connection, and so a mapping's SQL, reaches nothing but the tables that it already has."""
    connection.execute("""
        set autoload_known_extensions = false;
        set python_enable_replacements = false;
        set enable_external_access = false;
        set lock_configuration = true""")

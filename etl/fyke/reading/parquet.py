"""Reading Parquet files."""

from collections.abc import Iterator
from pathlib import Path

import duckdb

from fyke.database import literal
from fyke.errors import FykeError
from fyke.reading import limits
from fyke.reading.cells import number_rows
from fyke.reading.grid import Grid, Reading, new_relation_name


def _as_text(position: int, kind: str) -> str:
    if kind in ("FLOAT", "DOUBLE"):
        # A column of whole-number codes with blanks is often stored as floating point.
        return f"regexp_replace(#{position}::varchar, '\\.0$', '')"
    if kind == "TIMESTAMP WITH TIME ZONE":
        return f"make_timestamp(epoch_us(#{position}))::varchar"  # in UTC, so that every machine reads it alike
    return f"#{position}::varchar"


def read_parquet(path: Path, reading: Reading) -> Iterator[Grid]:
    connection, table = reading.connection, new_relation_name("cells")
    # DuckDB would take these characters in a name as a pattern, and read other files.
    exact_path = "".join(f"[{character}]" if character in "[*?" else character for character in str(path))
    source = f"read_parquet({literal(exact_path)}, hive_partitioning = false)"
    try:
        columns = [(name, kind) for name, kind, *_ in connection.execute(f"describe from {source}").fetchall()]
        limits.require_columns_within(len(columns))
        names = ", ".join(f"{literal(name)} as c{index}" for index, (name, _) in enumerate(columns))
        values = ", ".join(_as_text(position, kind) for position, (_, kind) in enumerate(columns, 1))
        connection.execute(f"create table {table} as select {names} union all select {values} from {source}")
    except duckdb.OutOfMemoryException:
        raise
    except duckdb.Error as error:
        raise FykeError(f"it cannot be read as Parquet ({str(error).splitlines()[0]}). Export it again.") from error
    zoned = [name for name, kind in columns if kind == "TIMESTAMP WITH TIME ZONE"]
    notes = tuple(f"column {name} has a time zone, and its dates and times are read in UTC." for name in zoned)
    yield Grid(number_rows(connection, table, len(columns)), None, len(columns), is_typed=True, notes=notes)

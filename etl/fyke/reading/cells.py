"""Getting cells into DuckDB. Most readers go through a temporary UTF-8 file, which DuckDB reads at speed."""

import csv
import re
from collections.abc import Iterable
from functools import lru_cache, partial
from pathlib import Path

import duckdb

from fyke.database import Connection, literal, scalar
from fyke.errors import FykeError
from fyke.reading import limits
from fyke.reading.grid import Reading, column_letters, new_relation_name
from fyke.reading.options import DecimalMark

_END = "\x02\x03"
QUOTE_ADVICE = 'Remove the stray quote, or put the whole cell in quotes and double those inside it ("5"" mesh").'


def first_cell(connection: Connection, relation: str, n_columns: int, condition: str) -> str | None:
    """'row 5, column C' for the first cell that meets `condition`, which is SQL with {0} for the cell."""
    tests = [condition.format(f"c{index}") for index in range(n_columns)]
    found = connection.execute(f"""
        select source_row, list_position([{", ".join(tests)}], true) from {relation}
        where {" or ".join(tests)} order by source_row limit 1""").fetchone()
    return f"row {found[0]}, column {column_letters(found[1] - 1)}" if found else None


def number_rows(connection: Connection, table: str, n_columns: int) -> str:
    """A view of a newly filled table of cells, with their row numbers."""
    relation = new_relation_name("grid")
    connection.execute(f"create view {relation} as select (rowid + 1)::integer as source_row, * from {table}")
    limit = limits.CELL_CHARACTERS
    longest = connection.execute(f"select max(strlen(columns(*))) from {table}").fetchall()[0]
    if max(filter(None, longest), default=0) > limit and (
        place := first_cell(connection, relation, n_columns, f"length({{0}}) > {limit}")
    ):
        raise FykeError(f"the cell at {place} is over the limit of {limit:,} characters. Shorten it.")
    return relation


def _unclosed_quote(row: str) -> FykeError:
    return FykeError(f"{row} has a quote that is not closed at the end of its cell. {QUOTE_ADVICE}")


def _explained(error: duckdb.Error) -> FykeError:
    text = str(error)
    line = re.search(r"Line: (\d+)", text)
    row = f"row {line[1]}" if line else "a row"
    if "unterminated quote" in text:
        return _unclosed_quote(row)
    if "line size" in text:
        return FykeError(f"{row} is over the limit of {limits.LINE_BYTES:,} bytes. Check for an unclosed quote.")
    if "Expected Number of Columns" in text:
        return FykeError(f"{row} has more than the limit of {limits.COLUMNS:,} columns. Check its line ends.")
    return FykeError(f"{row} is not well-formed text. Check its quotes and separators.\n{text.splitlines()[0]}")


def _mark_the_end(text: Path) -> None:
    """Reading from the top, DuckDB drops all that follows an unclosed quote and says nothing. A last line shows it."""
    with text.open("r+b") as file:
        file.seek(max(0, text.stat().st_size - 1))
        file.write(b"\n" * (file.read() not in (b"", b"\n")) + _END.encode() + b"\n")


def _remove_the_mark(connection: Connection, table: str) -> None:
    n_rows = scalar(connection, f"select count(*) from {table}")
    if not scalar(connection, f"delete from {table} where rowid = {n_rows - 1} and c0 = '{_END}'"):
        raise _unclosed_quote(f"row {n_rows}")


def read_cells(connection: Connection, text: Path, separator: str, n_columns: int) -> tuple[str, int]:
    """A relation of the cells in `text`, and its number of columns, which grows if a row needs more."""
    limits.require_columns_within(n_columns - 1)
    table = new_relation_name("cells")
    _mark_the_end(text)
    is_parallel = True
    while True:
        columns = ", ".join(f"c{index}: 'varchar'" for index in range(n_columns))
        try:
            connection.execute(f"""
                create table {table} as from read_csv(
                    {literal(text)}, delim = {literal(separator)}, quote = '"', escape = '"', new_line = '\\n',
                    columns = {{{columns}}}, header = false, auto_detect = false, hive_partitioning = false,
                    null_padding = true, nullstr = chr(1), max_line_size = {limits.LINE_BYTES},
                    parallel = {is_parallel}
                )""")
        except duckdb.OperationalError:
            raise
        except duckdb.Error as error:
            if "Expected Number of Columns" in str(error) and n_columns <= limits.COLUMNS:
                n_columns = min(n_columns * 2, limits.COLUMNS + 1)
            elif is_parallel:
                is_parallel = False  # cells that hold line breaks need one pass from the top
            else:
                raise _explained(error) from error
        else:
            text.unlink()
            _remove_the_mark(connection, table)
            return number_rows(connection, table, n_columns), n_columns


def _cell_text(mark: str, value: object) -> str:
    if isinstance(value, float):
        # Fifteen digits are all that a spreadsheet shows, and they leave 12.0 as the code 12.
        return f"{value:.15g}".replace(".", mark)
    return "" if value is None else str(value).replace("\0", "").replace("\r\n", "\n")


def store_rows(reading: Reading, rows: Iterable[Iterable[object]], n_columns: int, mark: DecimalMark | None) -> str:
    """A relation of a library's rows of Python values. Python code runs only for a value not seen lately."""
    limits.require_columns_within(n_columns)
    text_of = lru_cache(1 << 16, typed=True)(partial(_cell_text, "," if mark is DecimalMark.COMMA else "."))
    text = reading.temporary_file()
    with text.open("w", encoding="utf-8", errors="replace", newline="") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(map(partial(map, text_of), rows))
    return read_cells(reading.connection, text, ",", n_columns)[0]

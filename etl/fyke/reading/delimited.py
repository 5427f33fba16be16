"""Reading CSV and other delimited text."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import duckdb

from fyke.database import Connection, literal, scalar
from fyke.errors import FykeError
from fyke.reading.grid import Grid, new_relation_name
from fyke.reading.options import DecimalMark, ReadOptions

SEPARATORS = ",;\t|"
_CHUNK = 1 << 22
_SAMPLE = 1 << 18
# DuckDB skips empty lines, which would shift the row numbers. A character that `clean` trims keeps them.
_EMPTY_LINE = re.compile(r"\n(?=\n)")
_FILLER = "\ufeff"


def _encodings_to_try(path: Path) -> list[str]:
    with path.open("rb") as file:
        start = file.read(4)
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ["utf-16"]
    return ["utf-8-sig", "cp1252"]


def _write_as_utf8(path: Path, encoding: str, target: Path) -> None:
    with path.open(encoding=encoding) as source, target.open("w", encoding="utf-8", newline="") as copy:
        while chunk := source.read(_CHUNK) + source.readline():
            # Each chunk starts a line, so a newline put before it finds an empty first line too.
            if chunk[0] == "\n" or "\n\n" in chunk:
                chunk = _EMPTY_LINE.sub("\n" + _FILLER + " ", "\n" + chunk)[1:]
            copy.write(chunk)


def _normalise(path: Path, options: ReadOptions, target: Path) -> None:
    for encoding in [options.encoding] if options.encoding else _encodings_to_try(path):
        try:
            return _write_as_utf8(path, encoding, target)
        except UnicodeError:
            continue
    raise FykeError("its text encoding is not one that Fyke knows. Name it with --encoding.")


def _widths(sample: str, separator: str) -> Counter[int]:
    try:
        return Counter(map(len, csv.reader(io.StringIO(sample), delimiter=separator)))
    except csv.Error:
        return Counter()


def _likeliest_separator(sample: str) -> str:
    def lines_split_alike(separator: str) -> tuple[int, int]:
        return max(((n, width) for width, n in _widths(sample, separator).items() if width > 1), default=(0, 0))

    return max(SEPARATORS, key=lines_split_alike)


def read_delimited(connection: Connection, path: Path, options: ReadOptions, folder: Path) -> Iterator[Grid]:
    relation = new_relation_name("grid")
    text = folder / f"{relation}.txt"
    _normalise(path, options, text)
    with text.open(encoding="utf-8") as file:
        sample = file.read(_SAMPLE)
    separator = options.separator or _likeliest_separator(sample)
    # One spare column catches a later row that has more cells than any in the sample.
    n_columns = max(_widths(sample, separator), default=1) + 1
    columns = ", ".join(f"c{index}: 'varchar'" for index in range(n_columns))

    def read(parallel: bool) -> None:
        connection.execute(f"""
            create table {relation}_cells as
            from read_csv(
                {literal(text)}, delim = {literal(separator)}, quote = '"', escape = '"', new_line = '\\n',
                columns = {{{columns}}}, header = false, auto_detect = false, null_padding = true,
                parallel = {parallel}
            )""")

    try:
        try:
            read(parallel=True)
        except duckdb.Error:
            read(parallel=False)  # cells that hold line breaks need one pass from the top
    except duckdb.InvalidInputException as error:
        cause = "\n".join(str(error).partition("Possible")[0].strip().splitlines()[:4])
        raise FykeError(f"it is not well-formed text. Check its quotes and separators.\n{cause}") from error
    finally:
        text.unlink()
    connection.execute(f"create view {relation} as select (rowid + 1)::integer as source_row, * from {relation}_cells")
    if scalar(connection, f"select count(*) from {relation}"):
        yield Grid(relation, None, n_columns, None if separator == ";" else DecimalMark.POINT)

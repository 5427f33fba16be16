"""Reading CSV and other delimited text."""

import csv
import io
from collections import Counter
from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path

from fyke.database import Connection, literal
from fyke.errors import FykeError
from fyke.reading.cells import QUOTE_ADVICE, first_cell, read_cells
from fyke.reading.encodings import EMPTY_LINE_FILLER, write_as_utf8
from fyke.reading.grid import Grid, Reading, new_relation_name
from fyke.reading.headers import ROWS_SEARCHED_FOR_HEADER, count_known
from fyke.reading.options import DecimalMark

_SEPARATORS = ",;\t|"
_SAMPLE_CHARACTERS = 1 << 18
_SAMPLE_ROWS = 1_000


def _split(sample: str, separator: str) -> list[list[str]]:
    rows: list[list[str]] = []
    with suppress(csv.Error):  # the full reading will say what is wrong, and where
        rows.extend(islice(csv.reader(io.StringIO(sample), delimiter=separator, skipinitialspace=True), _SAMPLE_ROWS))
    return rows


def _usual_width(rows: list[list[str]]) -> tuple[int, int]:
    """How many rows have the commonest number of cells above one, and that number."""
    widths = Counter(len(row) for row in rows if len(row) > 1 and any(row))
    return max(((n_rows, width) for width, n_rows in widths.items()), default=(0, 1))


def _likeliest_separator(sample: str, known: Collection[str]) -> str:
    """The one that brings out the most known column names, or else that splits the most lines alike."""

    def evidence(separator: str) -> tuple[int, int, int]:
        rows = _split(sample, separator)
        n_known = max((count_known(row, known) for row in rows[:ROWS_SEARCHED_FOR_HEADER]), default=0)
        return n_known, *_usual_width(rows)

    scores = {separator: evidence(separator) for separator in _SEPARATORS}
    best = max(scores, key=scores.__getitem__)
    return " " if scores[best][2] == 1 and not scores[best][0] and evidence(" ")[0] > 1 else best


def _check_line_breaks(connection: Connection, relation: str, n_columns: int, separator: str, width: int) -> str:
    """Two stray quotes make one cell of all the rows between them. Returns the relation to read."""
    if not first_cell(connection, relation, n_columns, "contains({0}, chr(10))"):
        return relation
    holds_a_row = f"contains({{0}}, chr(10)) and len(string_split({{0}}, chr({ord(separator)}))) >= {width}"
    if place := first_cell(connection, relation, n_columns, holds_a_row):
        raise FykeError(f"the quote that opens {place} closes on a later line, and takes in whole rows. {QUOTE_ADVICE}")
    unfilled = new_relation_name("grid")
    connection.execute(f"""
        create view {unfilled} as
        select source_row, replace(columns('^c\\d+$'), {literal(EMPTY_LINE_FILLER)}, '') from {relation}""")
    return unfilled


def read_delimited(path: Path, reading: Reading) -> Iterator[Grid]:
    copy = reading.temporary_file()
    text = write_as_utf8(path, reading.options.encoding, copy)
    with copy.open(encoding="utf-8") as file:
        sample = file.read(_SAMPLE_CHARACTERS)
    if not sample:
        return
    separator = reading.options.separator or text.separator or _likeliest_separator(sample, reading.known)
    rows = _split(sample, separator)
    _, width = _usual_width(rows)
    # One spare column catches a later row that has more cells than any in the sample.
    relation, n_columns = read_cells(reading.connection, copy, separator, max(map(len, rows), default=1) + 1)
    if text.has_quotes:
        relation = _check_line_breaks(reading.connection, relation, n_columns, separator, width)
    usual_decimal = DecimalMark.POINT if separator == "," else None
    yield Grid(relation, None, n_columns, usual_decimal, usual_width=width, notes=text.notes)

"""What every reader is given, and what it produces."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from fyke.database import Connection
from fyke.errors import FykeError
from fyke.reading.options import DecimalMark, ReadOptions
from fyke.words import listed, suggestion

_numbers = count(1)


def new_relation_name(prefix: str) -> str:
    return f"{prefix}_{next(_numbers)}"


def column_letters(index: int) -> str:
    """As a spreadsheet names its columns: 0 is A and 26 is AA."""
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


@dataclass(frozen=True)
class Reading:
    connection: Connection
    options: ReadOptions
    folder: Path  # for temporary files
    known: frozenset[str] = frozenset()  # unspaced column names that mark a header row

    def temporary_file(self) -> Path:
        return self.folder / f"{new_relation_name('text')}.txt"

    def chosen(self, names: Sequence[str], noun: str) -> list[str]:
        """Of a file's sheets or tables, the one that the options name, or else all."""
        sheet = self.options.sheet
        if sheet is None:
            return list(names)
        if found := [name for name in names if name.strip().casefold() == sheet.strip().casefold()]:
            return found
        raise FykeError(f"it has no {noun} '{sheet}'. Its {noun}s are {listed(names, 40)}.{suggestion(sheet, names)}")


@dataclass(frozen=True)
class Grid:
    """A DuckDB table of untouched text: `source_row`, then `c0`, `c1`, ... The header is one of its rows."""

    relation: str
    sheet: str | None
    n_columns: int
    # The mark to assume where the numbers themselves do not tell. None: it would be a guess.
    usual_decimal: DecimalMark | None = DecimalMark.POINT
    # From a database or Parquet: row 1 holds the names, and numbers have a point whatever the options say.
    is_typed: bool = False
    # In delimited text, the number of cells on most lines. Cells past the end of a line are null; empty ones are ''.
    usual_width: int | None = None
    is_hidden: bool = False
    notes: tuple[str, ...] = ()

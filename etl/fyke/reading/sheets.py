"""Finding the header in a grid of cells, which makes it a sheet with named columns."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from fyke.database import Connection, literal
from fyke.errors import FykeError
from fyke.reading.files import SourceFile, read_grids
from fyke.reading.grid import Grid
from fyke.reading.options import ReadOptions

_ROWS_SEARCHED_FOR_HEADER = 50


def header_key(header: str) -> str:
    """'Length (in)' and 'length_in' are the same column."""
    return re.sub(r"[\W_]+", "_", header.lower()).strip("_")


@dataclass(frozen=True)
class Sheet:
    file: SourceFile
    grid: Grid
    options: ReadOptions
    header_row: int
    headers: tuple[str, ...]  # one per column of the grid; empty where the column has none

    @property
    def place(self) -> str:
        return self.file.name + (f", sheet {self.grid.sheet}" if self.grid.sheet else "")

    def cell(self, index: int) -> str:
        """SQL for a column's text, with this file's own null tokens made null."""
        if not self.options.nulls:
            return f"c{index}"
        return f"case when trimmed(c{index}) not in ({', '.join(map(literal, self.options.nulls))}) then c{index} end"

    @property
    def rows(self) -> str:
        """SQL for the rows below the header."""
        return f"(from {self.grid.relation} where source_row > {self.header_row})"


def _find_header(connection: Connection, grid: Grid, known: Collection[str]) -> tuple | None:
    """The first row with the most known column names; with none known, the first that is nearly full."""
    rows = connection.execute(
        f"select source_row, trimmed(columns('^c\\d')) from {grid.relation} order by 1 limit {_ROWS_SEARCHED_FOR_HEADER}"
    ).fetchall()
    filled = [(row, [cell for cell in row[1:] if cell]) for row in rows if any(row[1:])]
    if not filled:
        return None
    best, cells = max(filled, key=lambda item: len({header_key(cell) for cell in item[1]} & set(known)))
    if any(header_key(cell) in known for cell in cells):
        return best
    widest = max(len(cells) for _, cells in filled)
    return next(row for row, cells in filled if len(cells) > widest / 2)


def read_sheets(
    connection: Connection, file: SourceFile, options: ReadOptions, folder: Path, known: Collection[str] = ()
) -> list[Sheet]:
    """The file's sheets that hold anything. `known` has the header keys that mark a header row."""
    sheets = []
    for grid in read_grids(connection, file, options, folder):
        if options.header_row:
            query = f"select source_row, trimmed(columns('^c\\d')) from {grid.relation} where source_row = ?"
            header = connection.execute(query, [options.header_row]).fetchone()
            if header is None:
                raise FykeError(f"{file.name}: it has no row {options.header_row}. Check header_row.")
        else:
            header = _find_header(connection, grid, known)
        if header:
            sheets.append(Sheet(file, grid, options, header[0], tuple(cell or "" for cell in header[1:])))
    return sheets

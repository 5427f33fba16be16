"""Finding the header in a grid of cells, which makes it a sheet with named columns."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from pathlib import Path

from fyke.database import Connection, literal
from fyke.errors import FykeError
from fyke.reading.files import SourceFile, read_grids
from fyke.reading.grid import Grid, Reading
from fyke.reading.headers import ROWS_SEARCHED_FOR_HEADER, count_known, header_key, unspaced
from fyke.reading.options import DecimalMark, ReadOptions

__all__ = ["Sheet", "header_key", "read_sheets"]

Cells = tuple[str | None, ...]


@dataclass(frozen=True)
class Sheet:
    file: SourceFile
    grid: Grid
    options: ReadOptions
    header_row: int
    headers: tuple[str, ...]  # one per column of the grid; empty where the column has none
    width: int  # cells on the header's line, with or without a name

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


def _filled_rows(connection: Connection, grid: Grid, first: int, last: int) -> dict[int, Cells]:
    rows = connection.execute(f"""
        select source_row, trimmed(columns('^c\\d')) from {grid.relation}
        where source_row between {first} and {last} order by source_row""").fetchall()
    return {row[0]: row[1:] for row in rows if any(row[1:])}


def _header_number(rows: dict[int, Cells], known: Collection[str]) -> int:
    """The first row with the most known column names; with too few known, the first that is nearly full."""
    n_filled = {number: sum(map(bool, cells)) for number, cells in rows.items()}
    widest = max(n_filled.values())
    best = max(rows, key=lambda number: count_known(rows[number], known))
    n_known = count_known(rows[best], known)
    if n_known > 1 or n_known == n_filled[best]:
        return best
    return next(number for number in rows if n_filled[number] > widest / 2)


def _sheet(file: SourceFile, grid: Grid, reading: Reading) -> Sheet | None:
    options = reading.options
    if grid.is_typed:
        options = replace(options, header_row=1, decimal=DecimalMark.POINT)
    first, last = options.header_row or 1, options.header_row or ROWS_SEARCHED_FOR_HEADER
    rows = _filled_rows(reading.connection, grid, first, last)
    if not rows:
        is_filled = " or ".join(f"trimmed(c{index}) != ''" for index in range(grid.n_columns))
        if not reading.connection.execute(f"from {grid.relation} where {is_filled} limit 1").fetchall():
            return None
        searched = f"row {first} is" if options.header_row else f"its first {last} rows are"
        place = Sheet(file, grid, options, 0, (), 0).place
        raise FykeError(
            f"{place}: {searched} empty. Name the header's row with --header-row, or a mapping's header_row."
        )
    number = _header_number(rows, reading.known)
    cells = rows[number]
    return Sheet(file, grid, options, number, tuple(cell or "" for cell in cells), len(cells) - cells.count(None))


def read_sheets(
    connection: Connection, file: SourceFile, options: ReadOptions, folder: Path, known: Collection[str] = ()
) -> list[Sheet]:
    """The file's sheets that hold anything. `known` has the column names that mark a header row."""
    reading = Reading(connection, options, folder, frozenset(filter(None, map(unspaced, known))))
    return [sheet for grid in read_grids(file, reading) if (sheet := _sheet(file, grid, reading))]

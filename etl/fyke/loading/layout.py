"""Cells and rows that do not fit under a sheet's header, none of which may pass in silence."""

from collections.abc import Collection

from fyke.database import Connection, literal
from fyke.loading.request import WARNING
from fyke.reading.grid import column_letters
from fyke.reading.sheets import Sheet
from fyke.words import counted

_LAST_ROWS_SEARCHED_FOR_TOTALS = 100


def misshapen_rows(connection: Connection, sheet: Sheet) -> str | None:
    """SQL for the lines of text that run past the header, as when a comma in a cell has shifted the rest.

    An empty extra cell counts too, unless most lines have it: the cell pushed out may have been a blank.
    """
    grid = sheet.grid
    if grid.usual_width is None or sheet.width >= grid.n_columns:
        return None
    extra = f"concat_ws(' ', {', '.join(f'c{index}' for index in range(sheet.width, grid.n_columns))})"
    widest = max(sheet.width, grid.usual_width)
    is_long = f"c{widest} is not null" if widest < grid.n_columns else "false"
    rows = f"""(
        select source_row, trimmed({extra}) as found from {sheet.rows}
        where c{sheet.width} is not null and (found != '' or {is_long})
    )"""
    return rows if connection.execute(f"from {rows} limit 1").fetchall() else None


def note_stray_cells(connection: Connection, sheet: Sheet, notes: list[str], used: Collection[int] = ()) -> None:
    """Notes values under no header (outside the columns at `used`), and lines that stop short of it."""
    for index, header in enumerate(sheet.headers[: sheet.width]):
        if not header and index not in used:
            n_rows, row, value = connection.execute(f"""
                select count(*), min(source_row), arg_min(left(c{index}, 40), source_row)
                from {sheet.rows} where clean(c{index}) is not null""").fetchall()[0]
            if n_rows:
                notes.append(
                    f"{sheet.place}: column {column_letters(index)} has no header and is not used. "
                    f"It has {counted(n_rows, 'value')}, such as {value!r} in row {row}."
                )
    last = max((index for index, header in enumerate(sheet.headers) if header), default=0)
    if sheet.grid.usual_width and last > 1:
        query = f"select count(*), min(source_row) from {sheet.rows} where c{last} is null and c1 != ''"
        n_rows, row = connection.execute(query).fetchall()[0]
        if n_rows:
            notes.append(
                f"{WARNING}{sheet.place}: fewer cells than the header in {counted(n_rows, 'row')}, first in row {row}. "
                "The last columns are read as blank there. Check that no separator is missing."
            )


def repeated_headers(connection: Connection, sheet: Sheet, used: Collection[int]) -> list[int]:
    """The rows at which files that were pasted together give their header again."""
    is_header = " and ".join(f"c{index} = {literal(sheet.headers[index])}" for index in used)
    return [row for (row,) in connection.execute(f"select source_row from {sheet.rows} where {is_header}").fetchall()]


def totals_rows(connection: Connection, sheet: Sheet, identifying: Collection[int], notes: list[str]) -> list[int]:
    """Rows at the foot of a sheet that add up those above. A real row would fill the columns at `identifying`."""
    first = next(index for index, header in enumerate(sheet.headers) if header)
    is_blank = "".join(f" and coalesce(trim(c{index}), '') = ''" for index in identifying if index != first)
    rows = connection.execute(f"""
        select source_row from {sheet.rows}
        where source_row > (select max(source_row) from {sheet.rows}) - {_LAST_ROWS_SEARCHED_FOR_TOTALS}
            and regexp_full_match(c{first}, '(?i)\\s*(grand )?totals?:?\\s*'){is_blank}
        order by source_row""").fetchall()
    notes += [f"{sheet.place}: row {row} is a row of totals, and is not loaded." for (row,) in rows]
    return [row for (row,) in rows]

"""Settling a sheet's decimal mark and the order of day and month, from all of its values."""

from fyke.database import Connection
from fyke.errors import FykeError
from fyke.loading.parts import Part


def _settle(connection: Connection, values: str, first: str, second: str) -> tuple[int, int, tuple | None]:
    """How many values only the first reading accepts, how many only the second, and one they read differently."""
    return connection.execute(f"""
        select
            count(*) filter (a is not null and b is null), count(*) filter (b is not null and a is null),
            min((column_name, cell)) filter (a != b)
        from (select column_name, cell, {first} as a, {second} as b from ({values}))""").fetchall()[0]


def _ambiguous(connection: Connection, part: Part, example: tuple, question: str) -> FykeError:
    column, cell = example
    row = connection.execute(f'select min(source_row) from {part.rows} where clean("{column}") = ?', [cell]).fetchall()
    return FykeError(f"{part.sheet.place}, row {row[0][0]}, column {part.headers[column]}: found '{cell}', {question}")


def decimal_mark(connection: Connection, part: Part, values: str) -> str:
    """`values` is SQL for the distinct `cell`s of the sheet's numeric columns, with `column_name`."""
    if part.sheet.options.decimal:
        return part.sheet.options.decimal
    point, comma, doubtful = _settle(connection, values, "to_number(cell)", "to_number(cell, mark := 'comma')")
    if point or comma:
        return "comma" if comma > point else "point"
    if doubtful and not part.sheet.grid.usual_decimal:
        raise _ambiguous(
            connection,
            part,
            doubtful,
            "which may have a decimal mark or a thousands separator. Say which with --decimal point or --decimal comma.",
        )
    return part.sheet.grid.usual_decimal or "point"


def date_order(connection: Connection, part: Part, values: str) -> str:
    """`values` is as for `decimal_mark`, of the date columns."""
    if part.sheet.options.date_order:
        return part.sheet.options.date_order
    month_first, day_first, doubtful = _settle(connection, values, "to_date(cell)", "to_date(cell, day_order := 'dmy')")
    if doubtful and not month_first and not day_first:
        raise _ambiguous(
            connection,
            part,
            doubtful,
            "and no date there shows whether the day or the month comes first. "
            "Say which with --date-order mdy or --date-order dmy.",
        )
    return "dmy" if day_first > month_first else "mdy"

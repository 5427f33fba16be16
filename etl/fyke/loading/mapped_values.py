"""Making `to_number` and `to_date` in a mapping's SQL follow the conventions of the sheet that it reads."""

import re

from fyke.database import Connection, identifier, literal
from fyke.errors import FykeError
from fyke.loading.conventions import Cells, date_orders, decimal_mark
from fyke.loading.request import WARNING
from fyke.reading.options import DecimalMark
from fyke.reading.sheets import Sheet
from fyke.words import counted

_CAST_TO_FRACTION = re.compile(r"try_cast|(::\s*|\bas\s+)(double|float|real|decimal|numeric)\b", re.IGNORECASE)


def _arguments(sql: str, macro: str, view: str, names: list[str]) -> list[Cells]:
    """The sheet's columns that are handed to the macro as they are, with no convention named."""
    calls = re.findall(rf'\b{macro}\(\s*(?:\w+\.)?(?:"((?:[^"]|"")+)"|(\w+))\s*\)', sql, re.IGNORECASE)
    given = {(quoted.replace('""', '"') or plain).lower() for quoted, plain in calls}
    rows = {name: f"(select source_row, {identifier(name)} as cell from {identifier(view)})" for name in names}
    return [
        Cells(name, f"(select distinct cell from {rows[name]})", rows[name]) for name in names if name.lower() in given
    ]


def _define(connection: Connection, macro: str, parameter: str, settled: str | None, ways: tuple[str, str]) -> None:
    """With nothing settled, a value that the two ways read differently stops the load."""
    reader, option = macro.replace("to_", "read_"), "date_order" if macro == "to_date" else "decimal"
    advice = literal(f"'. Say how to read it with `{option}: {ways[0]}` or `{option}: {ways[1]}` under its file.")
    is_doubtful = f"{reader}(cell, '{ways[0]}') is distinct from {reader}(cell, '{ways[1]}')"
    guard = f"when {parameter} is null and typeof(cell) = 'VARCHAR' and {is_doubtful} "
    guard += f"then error(concat('{macro} was given ''', cell, {advice}))"
    # A number that SQL computed has a point whatever the file uses.
    way = f"coalesce({parameter}, if(typeof(cell) = 'VARCHAR', '{settled or ways[0]}', '{ways[0]}'))"
    body = f"{reader}(cell, {way})" if settled else f"case {guard} else {reader}(cell, {way}) end"
    connection.execute(f"create or replace temporary macro {macro}(cell, {parameter} := null) as {body}")


def _warn_of_nulls(connection: Connection, sheet: Sheet, macro: str, columns: list[Cells], notes: list[str]) -> None:
    for column in columns:
        n_values, value = connection.execute(
            f"select count(cell), min(cell) from {column.distinct} where {macro}(cell) is null"
        ).fetchall()[0]
        if n_values:
            notes.append(
                f"{WARNING}{sheet.place}: the mapping's {macro} gives null for {counted(n_values, 'value')} "
                f"that it cannot read, such as {value!r} in {column.first_row_of(connection, value)}."
            )


def settle_macros(
    connection: Connection, sheet: Sheet, view: str, names: list[str], sql: str, notes: list[str]
) -> None:
    """`view` has the sheet's cleaned cells in columns called `names`, and `sql` is all that will read it."""
    arguments = {
        macro: _arguments(sql, macro, view, names) for macro in ("to_number", "to_date", "to_time", "to_boolean")
    }
    mark = decimal_mark(connection, sheet, arguments["to_number"])
    if mark is DecimalMark.COMMA and (cast := _CAST_TO_FRACTION.search(sql)):
        raise FykeError(
            f"{sheet.place} has decimal commas, which the mapping's `{cast[0]}` would misread. Use to_number(column)."
        )
    _define(connection, "to_number", "mark", mark, ("point", "comma"))
    orders = set(date_orders(connection, sheet, arguments["to_date"], notes).values())
    order = sheet.options.date_order or (orders.pop() if len(orders) == 1 else None)
    _define(connection, "to_date", "day_order", order, ("mdy", "dmy"))
    for macro, columns in arguments.items():
        _warn_of_nulls(connection, sheet, macro, columns, notes)

"""Turning a part's text into typed rows in `staged.<table>`.

Each distinct value of a column is parsed once and joined back, so careful parsing costs little
however many rows there are.
"""

from itertools import combinations

from fyke.database import Connection, literal
from fyke.loading import conventions
from fyke.loading.parsers import NUMERIC, expected, parser
from fyke.loading.parts import Part
from fyke.loading.problems import add_problems
from fyke.loading.species_names import species_hint
from fyke.tables.declaration import UNITS, Field, InputTable, Kind


def create_staged_table(connection: Connection, table: InputTable) -> None:
    connection.execute(
        f"create table staged.{table.name} as select *, 0::bigint as row_id from records.main.{table.name} limit 0"
    )


def _parse_distinct_values(connection: Connection, part: Part, columns: list[str]) -> None:
    """Makes a table `parsed.<column>` of raw, cell, value and slack (how far rounding may have moved it)."""
    for column in columns:
        connection.execute(f"""
            create or replace temporary table "cells_{column}" as
            select raw, clean(raw) as cell from (select distinct "{column}" as raw from {part.rows})
            where cell is not null""")

    def cells_of(kinds: set[Kind]) -> str:
        return " union all ".join(
            f"""select '{column}' as column_name, cell from "cells_{column}" """
            for column in columns
            if part.table.field(column).kind in kinds and column not in part.computed
        )

    numbers, dates = cells_of(NUMERIC), cells_of({Kind.DATE})
    file_mark = conventions.decimal_mark(connection, part, numbers) if numbers else "point"
    day_order = conventions.date_order(connection, part, dates) if dates else "mdy"
    for column in columns:
        field = part.table.field(column)
        mark = "point" if column in part.computed else file_mark
        slack = f"rounding_error(cell, '{mark}') * {float(field.headers[column])}" if field.kind in UNITS else "0"
        connection.execute(f"""
            create or replace temporary table "parsed_{column}" as
            select raw, cell, {parser(field, column, mark, day_order)} as value, {slack} as slack
            from "cells_{column}" """)


def _measure(columns: list[str]) -> str:
    """The value of a measure that a row may give in several units.

    One was measured and the others converted from it, so take the one that rounds to the others.
    Preferring millimetres would drop 11.0 in (279 mm) into the 10-inch group.
    """
    if len(columns) == 1:
        return f'"parsed_{columns[0]}".value'
    candidates = []
    for column in columns:
        own = f'"parsed_{column}"'
        explains_others = " and ".join(
            f'coalesce(abs({own}.value - nullif("parsed_{other}".value, 0)) <= "parsed_{other}".slack * 1.000001, true)'
            for other in columns
            if other != column
        )
        candidates.append(
            f"if({own}.value > 0, {{explains: {explains_others}, "
            f"slack: if({explains_others}, {own}.slack, -{own}.slack), value: {own}.value}}, null)"
        )
    return f"greatest({', '.join(candidates)}).value"


def _value(part: Part, field: Field) -> str:
    columns = [column for column in field.headers if column in part.headers]
    default = literal(field.default)
    if not columns:
        return default
    if field.kind is Kind.TEXT:
        return f'coalesce(clean(cells."{field.name}"), {default})'
    return f"coalesce({_measure(columns)}, {default})"


def _record_problems(connection: Connection, part: Part, rows: str, parsed: list[str]) -> None:
    def record(column: str, condition: str, found: str, expectation: str, hint: str = "null") -> None:
        faulty = f"""(
            select {part.source_id} as source_id, row_id, source_row, {found} as found from {rows} and {condition}
        )"""
        add_problems(connection, faulty, column, "found", literal(expectation), hint)

    for column in parsed:
        field = part.table.field(column)
        if connection.execute(f'from "parsed_{column}" where value is null limit 1').fetchall():
            own = f'"parsed_{column}"'
            hint = species_hint("found") if field.kind is Kind.SPECIES else "null"
            record(
                column,
                f"{own}.cell is not null and {own}.value is null",
                f"{own}.cell",
                expected(field, column),
                hint,
            )
    for field in part.table.fields:
        columns = [column for column in field.headers if column in part.headers]
        if field.required:
            cells = [f'"parsed_{name}".cell' if name in parsed else f'clean(cells."{name}")' for name in columns]
            record(columns[0], f"coalesce({', '.join(cells)}) is null", "null", expected(field, columns[0]))
        for first, second in combinations(columns, 2):
            one, other = f'"parsed_{first}"', f'"parsed_{second}"'
            # Conversion factors are often cut to three digits (454 g to the pound), hence the 0.2%.
            record(
                first,
                f"""least({one}.value, {other}.value) > 0
                and abs({one}.value - {other}.value) > {one}.slack + {other}.slack + 0.002 * {one}.value""",
                f"{one}.cell || ' against ' || {other}.cell",
                f"the same {field.stem} as {part.headers[second]}, to within rounding",
            )


def stage(connection: Connection, part: Part) -> None:
    """Rows with a bad value are staged too, so that rows which link to them are not reported as well."""
    parsed = [column for column in part.headers if part.table.field(column).kind is not Kind.TEXT]
    _parse_distinct_values(connection, part, parsed)
    joins = "".join(f' left join "parsed_{column}" on cells."{column}" = "parsed_{column}".raw' for column in parsed)
    is_filled = "coalesce(" + ", ".join(f'clean(cells."{column}")' for column in part.headers) + ") is not null"
    rows = f"{part.rows} as cells {joins} where {is_filled}"
    values = ", ".join(f'{_value(part, field)} as "{field.name}"' for field in part.table.fields)
    connection.execute(f"""
        insert into staged.{part.table.name} by name
        select {values}, {part.source_id} as source_id, row_id, source_row,
            getvariable('load_id') as load_id, {literal(part.sheet.file.name)} as source_file,
            {literal(part.sheet.grid.sheet)} as source_sheet
        from {rows}""")
    _record_problems(connection, part, rows, parsed)

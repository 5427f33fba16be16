"""Turning a part's text into typed rows in `staged.<table>`.

Each distinct value of a column is parsed once and joined back, so careful parsing costs little
however many rows there are.
"""

from itertools import combinations

from fyke.database import Connection, literal
from fyke.loading.conventions import Cells, date_orders, decimal_mark
from fyke.loading.faults import Faults
from fyke.loading.parsers import NUMERIC, expected, parser
from fyke.loading.parts import Part
from fyke.loading.problems import add_problems
from fyke.loading.species_names import species_hint, species_list_hint
from fyke.loading.text_checks import check_text, text_value
from fyke.reading.options import DateOrder, DecimalMark
from fyke.tables.declaration import UNITS, Field, InputTable, Kind


def create_staged_table(connection: Connection, table: InputTable) -> None:
    connection.execute(
        f"create table staged.{table.name} as select *, 0::bigint as row_id from records.main.{table.name} limit 0"
    )


def _parsed(column: str) -> str:
    """The table of a column's distinct values: raw, cell, value and slack (how far rounding may have moved it)."""
    return f'"parsed_{column}"'


def _distinct_cells(connection: Connection, part: Part, column: str) -> Cells:
    connection.execute(f"""
        create or replace temporary table "cells_{column}" as
        from (select raw, clean(raw) as cell from (select distinct "{column}" as raw from {part.rows}))
        where cell is not null""")
    rows = f'(select source_row, clean("{column}") as cell from {part.rows})'
    return Cells(part.headers[column], f'"cells_{column}"', rows)


def _parse_distinct_values(
    connection: Connection, part: Part, columns: list[str], faults: Faults, notes: list[str]
) -> None:
    cells = {column: _distinct_cells(connection, part, column) for column in columns}

    def as_written(kinds: set[Kind]) -> list[Cells]:
        return [cells[name] for name in columns if part.table.field(name).kind in kinds and name not in part.computed]

    # Where the user must choose, the usual reading still lets the file's other problems be listed.
    file_mark, orders = None, {}
    with faults.collecting(part.table.name):
        file_mark = decimal_mark(connection, part.sheet, as_written(NUMERIC))
    with faults.collecting(part.table.name):
        orders = date_orders(connection, part.sheet, as_written({Kind.DATE}), notes)
    for column in columns:
        field = part.table.field(column)
        mark = file_mark if file_mark and column not in part.computed else DecimalMark.POINT
        value = parser(field, column, mark, orders.get(cells[column], DateOrder.MDY))
        slack = f"rounding_error(cell, '{mark}') * {float(field.headers[column])}" if field.kind in UNITS else "0"
        connection.execute(f"""
            create or replace temporary table {_parsed(column)} as
            select raw, cell, {value} as value, {slack} as slack from {cells[column].distinct}""")


def _measure(columns: list[str]) -> str:
    """The value of a measure that a row may give in several units.

    One was measured and the others converted from it, so take the one that rounds to the others.
    Preferring millimetres would drop 11.0 in (279 mm) into the 10-inch group.
    """
    tables = [_parsed(column) for column in columns]
    if len(tables) == 1:
        return f"{tables[0]}.value"
    candidates = []
    for own in tables:
        explains_others = " and ".join(
            f"coalesce(abs({own}.value - nullif({other}.value, 0)) <= {other}.slack * 1.000001, true)"
            for other in tables
            if other != own
        )
        candidates.append(
            f"if({own}.value > 0, {{explains: {explains_others}, "
            f"slack: if({explains_others}, {own}.slack, -{own}.slack), value: {own}.value}}, null)"
        )
    return f"coalesce(greatest({', '.join(candidates)}).value, {', '.join(f'{own}.value' for own in tables)})"


def _value(connection: Connection, part: Part, field: Field) -> str:
    columns = part.columns_of(field)
    if not columns:
        return literal(field.default)
    given = text_value(connection, part, field) if field.kind is Kind.TEXT else _measure(columns)
    return given if field.default is None else f"coalesce({given}, {literal(field.default)})"


def _record_problems(connection: Connection, part: Part, rows: str, parsed: list[str]) -> None:
    def record(column: str, condition: str, found: str, expectation: str, hint: str = "null") -> None:
        faulty = f"""(
            select {part.source_id} as source_id, row_id, source_row, {found} as found from {rows} and {condition}
        )"""
        add_problems(connection, faulty, column, "found", literal(expectation), hint)

    unread = " union all ".join(f"select '{name}' from {_parsed(name)} where value is null" for name in parsed)
    for (column,) in connection.execute(f"select distinct * from ({unread})").fetchall() if parsed else ():
        field, own = part.table.field(column), _parsed(column)
        hint = {Kind.SPECIES: species_hint("found"), Kind.SPECIES_LIST: species_list_hint("found")}.get(
            field.kind, "null"
        )
        record(column, f"{own}.cell is not null and {own}.value is null", f"{own}.cell", expected(field, column), hint)
    for field in part.table.fields:
        for first, second in combinations(part.columns_of(field), 2):
            one, other = _parsed(first), _parsed(second)
            # Conversion factors are often cut to three digits (454 g to the pound), hence the 0.2%.
            record(
                first,
                f"""{one}.value > 0 and {other}.value > 0
                and abs({one}.value - {other}.value) > {one}.slack + {other}.slack + 0.002 * {one}.value""",
                f"{one}.cell || ' against ' || {other}.cell",
                f"the same {field.stem} as {part.headers[second]}, to within rounding",
            )
    if part.misshapen:
        add_problems(
            connection,
            f"{part.staged} join {part.misshapen} using (source_row)",
            "(past the last)",
            "found",
            literal("no more cells than the header has (put quotes around a cell that holds the separator)"),
        )


def _record_blanks(connection: Connection, part: Part) -> None:
    """A required value that is null is either blank, or unreadable and so already listed."""
    required = [field for field in part.table.fields if field.required]
    counts = ", ".join(f'count(*) - count("{field.name}")' for field in required)
    for field, n_null in zip(
        required, connection.execute(f"select {counts} from {part.staged}").fetchall()[0], strict=True
    ):
        if n_null:
            columns = part.columns_of(field)
            listed_already = f"(from problems where column_name in ({', '.join(map(literal, columns))}))"
            blanks = f'{part.staged} anti join {listed_already} using (source_id, row_id) where "{field.name}" is null'
            add_problems(connection, blanks, columns[0], "null", literal(expected(field, columns[0])))


def stage(connection: Connection, part: Part, faults: Faults, notes: list[str]) -> None:
    """Rows with a bad value are staged too, so that rows which link to them are not reported as well."""
    parsed = [column for column in part.headers if part.table.field(column).kind is not Kind.TEXT]
    _parse_distinct_values(connection, part, parsed, faults, notes)
    joins = "".join(f' left join {_parsed(column)} on cells."{column}" = {_parsed(column)}.raw' for column in parsed)
    cells = [f"{_parsed(column)}.cell" for column in parsed]
    cells += [f'clean(cells."{column}")' for column in part.headers if column not in parsed]
    rows = f"{part.rows} as cells {joins} where coalesce({', '.join(cells)}) is not null"
    fields = ", ".join(f'{_value(connection, part, field)} as "{field.name}"' for field in part.table.fields)
    connection.execute(f"""
        insert into staged.{part.table.name} by name
        select {fields}, {part.source_id} as source_id, row_id, source_row,
            getvariable('load_id') as load_id, {literal(part.sheet.file.name)} as source_file,
            {literal(part.sheet.grid.sheet)} as source_sheet
        from {rows}""")
    _record_problems(connection, part, rows, parsed)
    _record_blanks(connection, part)
    check_text(connection, part, notes)

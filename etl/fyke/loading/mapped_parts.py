"""Running a mapping's steps over the sheets that were read."""

import re

import duckdb

from fyke.database import Connection, identifier, literal
from fyke.errors import FykeError
from fyke.loading.mapping import Mapping, Step
from fyke.loading.parts import Part, match_columns
from fyke.reading.grid import new_relation_name
from fyke.reading.sheets import Sheet, header_key
from fyke.tables import INPUT_TABLES
from fyke.words import listed, suggestion


def column_names(sheet: Sheet) -> list[str]:
    """Names for SQL: the second 'Date' is 'Date_2', and a nameless fourth column is 'column_4'."""
    names: list[str] = []
    taken = {"source_row", "source_file"}
    for position, header in enumerate(sheet.headers, 1):
        name = base = " ".join(header.split()) or f"column_{position}"
        copy = 1
        while name.lower() in taken:
            copy += 1
            name = f"{base}_{copy}"
        taken.add(name.lower())
        names.append(name)
    return names


def _cleaned_rows(sheet: Sheet) -> str:
    cells = [f"clean({sheet.cell(index)})" for index in range(len(sheet.headers))]
    named = ", ".join(f"{cell} as {identifier(name)}" for cell, name in zip(cells, column_names(sheet), strict=True))
    return f"""
        select source_row, {literal(sheet.file.name)} as source_file, {named}
        from {sheet.rows} where coalesce({", ".join(cells)}) is not null"""


def mentions(sql: str, name: str) -> bool:
    return re.search(rf"(?<!\w){re.escape(name)}(?!\w)", sql, re.IGNORECASE) is not None


def _renaming_sql(step: Step, sheet: Sheet) -> str:
    """Columns that already have one of the table's names need no line in `rename`."""
    names = {header_key(name): name for name in column_names(sheet)}
    renamed = {}
    for old, new in step.rename.items():
        if header_key(old) not in names:
            hint = suggestion(header_key(old), names) or f" Its columns are {listed(names.values(), 30)}."
            raise FykeError(f"{sheet.place}: the mapping renames column '{old}', which is not there.{hint}")
        renamed[new] = old if old in column_names(sheet) else names[header_key(old)]
    kept = {
        key: name
        for key, name in names.items()
        if key in INPUT_TABLES[step.table].headers and name not in renamed.values()
    }
    columns = {new: identifier(old) for new, old in (kept | renamed).items()}
    columns |= {new: literal(value) for new, value in step.values.items()}
    listing = "".join(f", {expression} as {identifier(new)}" for new, expression in columns.items())
    return f"select source_row{listing} from {identifier(step.file)}"


def _run_step(connection: Connection, step: Step, sql: str, sheet: Sheet, notes: list[str]) -> Part:
    statements = connection.extract_statements(sql)
    if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
        raise FykeError("its sql must be a single select.")
    selected = connection.sql(statements[0].query)
    names = selected.columns
    if "source_row" not in names:
        raise FykeError(
            "its sql must select source_row, so that each row can be traced. "
            "Where rows are grouped, select min(source_row) as source_row."
        )
    table = INPUT_TABLES[step.table]
    given = [name for name in names if name != "source_row"]
    positions = match_columns(table, given, f"{sheet.place}, mapped to {table.name}", notes)
    relation = new_relation_name("mapped")
    texts = "".join(f', {identifier(given[index])}::varchar as "{column}"' for column, index in positions.items())
    selected.project(f"source_row::integer as source_row{texts}").create(relation)
    types = dict(zip(names, map(str, selected.types), strict=True))
    originals = {new: old for old, new in step.rename.items()}
    return Part(
        sheet,
        table,
        rows=f"(select rowid as row_id, * from {relation})",
        headers={column: originals.get(column, column) for column in positions},
        computed={column for column, index in positions.items() if types[given[index]] != "VARCHAR"},
    )


def map_sheets(
    connection: Connection,
    mapping: Mapping,
    sheets: dict[str, list[Sheet]],
    wanted: list[Sheet],
    notes: list[str],
) -> list[Part]:
    """Runs each step once for every wanted sheet of its file. The other files are there to be joined.

    The connection must already be shut off from the rest of the machine.
    """

    def define(name: str, members: list[Sheet]) -> None:
        rows = " union all by name ".join(f"({_cleaned_rows(member)})" for member in members)
        connection.execute(f"create or replace temporary view {identifier(name)} as {rows}")

    parts = []
    for name, own_sheets in sheets.items():
        for sheet in (sheet for sheet in own_sheets if sheet in wanted):
            for other, members in sheets.items():
                if members:
                    define(other, [sheet] if other == name else members)
            all_sql = []
            for step in mapping.steps:
                all_sql.append(sql := step.sql or (_renaming_sql(step, sheet) if step.file == name else ""))
                if step.file != name:
                    continue
                try:
                    parts.append(_run_step(connection, step, sql, sheet, notes))
                except (
                    FykeError,
                    duckdb.ProgrammingError,
                    duckdb.DataError,
                    duckdb.PermissionException,
                    duckdb.NotSupportedError,
                ) as error:
                    absent = [other for other, members in sheets.items() if not members and mentions(sql, other)]
                    hint = f"\nIt also reads {listed(absent)}: load that file with this one." if absent else ""
                    raise FykeError(f"{mapping.name}, table {step.table}, on {sheet.place}: {error}{hint}") from error
            used = " ".join(all_sql)
            unused = [
                column
                for column, header in zip(column_names(sheet), sheet.headers, strict=True)
                if header and not mentions(used, column.replace('"', '""'))
            ]
            if unused:
                notes.append(f"{sheet.place}: columns that the mapping does not name: {listed(unused, most=40)}.")
    return parts

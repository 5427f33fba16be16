"""Running a mapping's steps over the sheets that were read."""

import re

import duckdb

from fyke.database import Connection, identifier, literal
from fyke.errors import FykeError
from fyke.loading.columns import column_for, match_columns
from fyke.loading.faults import FatalFault, Faults
from fyke.loading.layout import misshapen_rows, note_stray_cells
from fyke.loading.mapped_values import settle_macros
from fyke.loading.mapping import Mapping, Step
from fyke.loading.parts import Part
from fyke.loading.sql_text import mentions
from fyke.reading.grid import new_relation_name
from fyke.reading.headers import header_key
from fyke.reading.sheets import Sheet
from fyke.tables import INPUT_TABLES
from fyke.words import counted, listed, suggestion

_GROUPS_ROWS = re.compile(r"\b(group\s+by|select\s+distinct|min\s*\(\s*source_row)\b", re.IGNORECASE)
_SELECTS_EVERY_COLUMN = re.compile(r"(select|,)\s*(\w+\.)?\*|\bcolumns\s*\(", re.IGNORECASE)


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


def _store_cleaned_rows(connection: Connection, sheet: Sheet) -> str:
    """Cleaned once, since a mapping may read a sheet many times."""
    relation, names = new_relation_name("cleaned"), [identifier(name) for name in column_names(sheet)]
    cells = ", ".join(f"{sheet.cell(index)} as {name}" for index, name in enumerate(names))
    connection.execute(f"""
        create temporary table {relation} as
        from (
            select source_row, {literal(sheet.file.base_name)} as source_file, clean(columns(* exclude (source_row)))
            from (select source_row, {cells} from {sheet.rows})
        )
        where coalesce({", ".join(names)}) is not null""")
    return relation


def _renaming_sql(step: Step, sheet: Sheet) -> str:
    """Columns that already have one of the table's names need no line in `rename`."""
    names = column_names(sheet)
    by_key = {header_key(name): name for name in reversed(names)}
    renamed = {}
    for old, new in step.rename.items():
        if header_key(old) not in by_key:
            hint = suggestion(header_key(old), by_key) or f" Its columns are {listed(names, 30)}."
            raise FykeError(f"it renames column '{old}', which is not there.{hint}")
        renamed[new] = old if old in names else by_key[header_key(old)]
    table = INPUT_TABLES[step.table]
    kept = {column: name for name in names if name not in renamed.values() and (column := column_for(table, name))}
    columns = {new: identifier(old) for new, old in (kept | renamed).items()}
    columns |= {new: literal(value) for new, value in step.values.items()}
    listing = "".join(f", {expression} as {identifier(new)}" for new, expression in columns.items())
    return f"select source_row{listing} from {identifier(step.file)}"


def _run_step(connection: Connection, step: Step, sql: str, sheet: Sheet, notes: list[str]) -> Part:
    statements = connection.extract_statements(sql)
    if [statement.type for statement in statements] != [duckdb.StatementType.SELECT]:
        raise FykeError("its sql must be a single select.")
    selected = connection.sql(statements[0].query)
    if "source_row" not in selected.columns:
        raise FykeError(
            "its sql must select source_row, so that each row can be traced. "
            "Where rows are grouped, select min(source_row) as source_row."
        )
    table = INPUT_TABLES[step.table]
    types = dict(zip(selected.columns, map(str, selected.types), strict=True))
    names = [name for name in selected.columns if name not in ("source_row", "source_file")]
    positions = match_columns(table, names, f"{sheet.place}, mapped to {table.name}", notes)
    if twice := [column for column, indexes in positions.items() if len(indexes) > 1]:
        raise FykeError(f"its sql selects {listed(twice)} twice.")
    given = {column: names[indexes[0]] for column, indexes in positions.items()}
    relation = new_relation_name("mapped.rows")
    texts = "".join(f', {identifier(name)}::varchar as "{column}"' for column, name in given.items())
    selected.project(f"source_row::integer as source_row{texts}").create(relation)
    originals = {new: old for old, new in step.rename.items()}
    return Part(
        sheet,
        table,
        rows=f"(select rowid as row_id, * from {relation})",
        headers={column: originals.get(column, column) for column in given},
        computed={column for column, name in given.items() if types[name] != "VARCHAR" or column in step.values},
    )


class SheetMapper:
    """Runs a mapping. The connection must already be shut off from the rest of the machine."""

    def __init__(
        self, connection: Connection, mapping: Mapping, sheets: dict[str, list[Sheet]], faults: Faults, notes: list[str]
    ) -> None:
        self.connection, self.mapping, self.sheets = connection, mapping, sheets
        self.faults, self.notes = faults, notes
        self.cleaned = {sheet: _store_cleaned_rows(connection, sheet) for own in sheets.values() for sheet in own}

    def map(self, name: str, sheet: Sheet) -> list[Part]:
        """Runs the steps of the mapping's file `name` on one of its sheets. The other files are there to be joined."""
        steps = [step for step in self.mapping.steps if step.file == name]
        for other, members in (self.sheets | {name: [sheet]}).items():
            if members:
                rows = " union all by name ".join(f"from {self.cleaned[member]}" for member in members)
                self.connection.execute(f"create or replace temporary view {identifier(other)} as {rows}")
        results: list[tuple[str, Part]] = []
        with self.faults.collecting(*(step.table for step in self.mapping.steps)):
            if sql := " ".join(step.sql or "" for step in steps).strip():
                self._settle_macros(name, sheet, sql)
            for step in steps:
                with self.faults.collecting(step.table):
                    results.append(self._run(step, sheet))
        if len(results) == len(steps):
            self._account_for_columns(sheet, results)
            self._account_for_rows(sheet, results)
        return [part for _, part in results]

    def _settle_macros(self, name: str, sheet: Sheet, sql: str) -> None:
        try:
            settle_macros(self.connection, sheet, name, column_names(sheet), sql, self.notes)
        except duckdb.InvalidInputException as error:
            raise FykeError(f"{self.mapping.name}, on {sheet.place}: {error}") from error

    def _run(self, step: Step, sheet: Sheet) -> tuple[str, Part]:
        try:
            sql = step.sql or _renaming_sql(step, sheet)
            return sql, _run_step(self.connection, step, sql, sheet, self.notes)
        except duckdb.InternalException as error:
            # DuckDB may refuse all further work after this, so it cannot be collected with the other faults.
            raise FatalFault(
                f"{self.mapping.name}, table {step.table}, on {sheet.place}: DuckDB failed on this SQL "
                f"({str(error).splitlines()[0]}). Write it another way, such as with the grouping in a subquery."
            ) from error
        except (FykeError, duckdb.Error) as error:
            absent = [name for name, members in self.sheets.items() if not members and mentions(step.sql or "", name)]
            hint = f"\nIt also reads {listed(absent)}: load that file with this one." if absent else ""
            if isinstance(error, duckdb.PermissionException):
                hint = "\nA mapping's SQL can read only the files named under `files:`, by those names."
            elif isinstance(error, duckdb.ConversionException):
                hint = "\nSelect the column without a cast, and Fyke will check each value and name its row."
            raise FykeError(f"{self.mapping.name}, table {step.table}, on {sheet.place}: {error}{hint}") from error

    def _account_for_rows(self, sheet: Sheet, results: list[tuple[str, Part]]) -> None:
        """A `where` or an inner join can lose fish unseen. Rows that were grouped cannot be told from lost ones."""
        row_by_row = [part.rows for sql, part in results if part.table.scope and not _GROUPS_ROWS.search(sql)]
        if not row_by_row:
            return
        kept = " union all ".join(f"select source_row from {rows}" for rows in row_by_row)
        n_rows, first_rows = self.connection.execute(
            f"select count(*), min(source_row, 8) from {self.cleaned[sheet]} anti join ({kept}) using (source_row)"
        ).fetchall()[0]
        if n_rows:
            more = ", ..." if n_rows > len(first_rows) else ""
            self.notes.append(
                f"{sheet.place}: the mapping leaves out {counted(n_rows, 'row')}: {listed(first_rows)}{more}"
            )

    def _account_for_columns(self, sheet: Sheet, results: list[tuple[str, Part]]) -> None:
        sql = " ".join([*(sql for sql, _ in results), *(step.sql or "" for step in self.mapping.steps)])
        names = column_names(sheet)
        used = {index for index, name in enumerate(names) if mentions(sql, name.replace('"', '""'))}
        if unused := [name for index, name in enumerate(names) if sheet.headers[index] and index not in used]:
            unless = " (though its * or columns() may take them)" if _SELECTS_EVERY_COLUMN.search(sql) else ""
            self.notes.append(f"{sheet.place}: columns that the mapping does not name{unless}: {listed(unused, 200)}.")
        note_stray_cells(self.connection, sheet, self.notes, used)
        if max(used, default=0) < sheet.width and (rows := misshapen_rows(self.connection, sheet)):
            misshapen = new_relation_name("mapped.misshapen")
            self.connection.execute(f"create table {misshapen} as from {rows}")
            for _, part in results:
                part.misshapen = misshapen

"""A part: the rows that one sheet gives to one input table, still as text."""

from dataclasses import dataclass, field
from itertools import combinations

from fyke.database import Connection
from fyke.errors import FykeError
from fyke.loading.columns import match_columns
from fyke.loading.layout import misshapen_rows, note_stray_cells, repeated_headers, totals_rows
from fyke.loading.parsers import NUMERIC
from fyke.reading.sheets import Sheet
from fyke.tables.declaration import Field, InputTable, Kind


@dataclass
class Part:
    sheet: Sheet
    table: InputTable
    # SQL for a relation with `row_id`, `source_row` and a text column for each of `headers`.
    rows: str
    # The input table's column name -> what the file calls it.
    headers: dict[str, str]
    # SQL for the `source_row` and `found` of lines with more cells than the header, if there are any.
    misshapen: str | None = None
    fingerprint: str = ""
    source_id: int = 0
    # Columns that a mapping computed, where a point is the decimal mark whatever the file uses.
    computed: set[str] = field(default_factory=set)

    @property
    def staged(self) -> str:
        """SQL for its typed rows, once they are staged."""
        return f"(from staged.{self.table.name} where source_id = {self.source_id})"

    @property
    def names_species(self) -> bool:
        return any(self.table.field(column).kind in (Kind.SPECIES, Kind.SPECIES_LIST) for column in self.headers)

    def columns_of(self, item: Field) -> list[str]:
        """A measure may be given in several units."""
        return [column for column in item.headers if column in self.headers]


def _merged(connection: Connection, sheet: Sheet, column: str, indexes: list[int]) -> str:
    """SQL for a column's text. A column that is there twice must say the same in both places."""
    if len(indexes) == 1:
        return sheet.cell(indexes[0])
    cells = [f"clean({sheet.cell(index)})" for index in indexes]
    for first, second in combinations(cells, 2):
        query = f"select source_row, {first}, {second} from {sheet.rows} where {first} != {second} order by 1 limit 1"
        if clash := connection.execute(query).fetchone():
            raise FykeError(
                f"{sheet.place}: two columns are both {column}, and they differ "
                f"('{clash[1]}' and '{clash[2]}' in row {clash[0]}). Remove or rename one."
            )
    return f"coalesce({', '.join(cells)})"


def part_from_sheet(connection: Connection, sheet: Sheet, table: InputTable, notes: list[str]) -> Part | None:
    """None for a sheet that has only its header, as most of a template's have."""
    if not connection.execute(f"from {sheet.rows} limit 1").fetchall():
        if not sheet.grid.sheet:
            match_columns(table, sheet.headers, sheet.place, [])
            notes.append(f"{sheet.place} has a header and no rows.")
        return None
    positions = match_columns(table, sheet.headers, sheet.place, notes)
    note_stray_cells(connection, sheet, notes)
    cells = [f'{_merged(connection, sheet, column, indexes)} as "{column}"' for column, indexes in positions.items()]
    firsts = {column: indexes[0] for column, indexes in positions.items()}
    fields = {index: table.field(column) for column, index in firsts.items()}
    identifying = [index for index, item in fields.items() if item.required and item.kind not in NUMERIC]
    left_out = repeated_headers(connection, sheet, fields) + totals_rows(connection, sheet, identifying, notes)
    is_data = f"source_row not in ({', '.join(map(str, left_out))})" if left_out else "true"
    return Part(
        sheet,
        table,
        rows=f"""(
            select source_row as row_id, source_row, {", ".join(cells)}
            from {sheet.rows} where {is_data}
        )""",
        headers={column: sheet.headers[index] for column, index in firsts.items()},
        misshapen=misshapen_rows(connection, sheet),
    )

"""A part: the rows that one sheet gives to one input table, still as text."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from fyke.errors import FykeError
from fyke.reading.sheets import Sheet, header_key
from fyke.tables import INPUT_TABLES
from fyke.tables.declaration import UNITS, InputTable
from fyke.words import listed, suggestion


@dataclass
class Part:
    sheet: Sheet
    table: InputTable
    # SQL for a relation with `row_id`, `source_row` and a text column for each of `headers`.
    rows: str
    # The input table's column name -> what the file calls it.
    headers: dict[str, str]
    fingerprint: str = ""
    source_id: int = 0
    # Columns that a mapping's SQL computed, where a point is the decimal mark whatever the file uses.
    computed: set[str] = field(default_factory=set)


def match_columns(table: InputTable, names: Sequence[str], place: str, notes: list[str]) -> dict[str, int]:
    """The position of each of the table's columns among `names`. Unused ones are named in `notes`."""
    positions: dict[str, int] = {}
    faults, unused = [], []
    measures = {item.stem: item for item in table.fields if item.kind in UNITS}
    for index, name in enumerate(names):
        key = header_key(name)
        if key in positions:
            faults.append(f"two columns are both {key}. Remove or rename one.")
        elif key in table.headers:
            positions[key] = index
        elif key in measures:
            faults.append(
                f"column '{name}' has no unit, and Fyke never guesses one. "
                f"Name it one of {listed(measures[key].headers)}."
            )
        elif name:
            unused.append(name)
    unused_keys = [header_key(name) for name in unused]
    for item in table.fields:
        if item.required and not positions.keys() & item.headers.keys():
            faults.append(
                f"the {table.name} table needs a column {' or '.join(item.headers)}, and this has none. "
                f"Its columns are {listed(filter(None, names), most=30)}. Add or rename one, or use a mapping."
            )
    if faults:
        raise FykeError("\n".join(f"{place}: {fault}" for fault in faults))
    absent = table.headers.keys() - positions.keys()
    if unused:
        hints = "".join(
            f" For '{name}':{hint}"
            for name, key in zip(unused, unused_keys, strict=True)
            if (hint := suggestion(key, absent))
        )
        notes.append(f"{place}: columns not used: {listed(unused, most=100)}.{hints}")
    return positions


def _table_by_name(name: str) -> InputTable | None:
    words = f"_{header_key(name)}_"
    fits = [
        (-words.index(f"_{alias}_"), len(alias), table.name)
        for table in INPUT_TABLES.values()
        for alias in (table.name, *table.other_names)
        if f"_{alias}_" in words
    ]
    return INPUT_TABLES[max(fits)[-1]] if fits else None


def _tables_by_columns(keys: set[str]) -> list[InputTable]:
    """The tables whose required columns are all there and that use the most of the others."""
    scores = {
        table.name: len(keys & table.headers.keys())
        for table in INPUT_TABLES.values()
        if all(keys & item.headers.keys() for item in table.fields if item.required)
    }
    return [INPUT_TABLES[name] for name, score in scores.items() if score == max(scores.values())]


def choose_table(sheet: Sheet) -> InputTable | None:
    """By the sheet's or file's name, unless the name only mentions a table that its columns do not fit."""
    names = [sheet.grid.sheet or "", sheet.file.path.stem]
    by_columns = _tables_by_columns({header_key(header) for header in sheet.headers})
    for name in names:
        named = _table_by_name(name)
        if named and (named in by_columns or header_key(name) == named.name):
            return named
    if len(by_columns) > 1:
        raise FykeError(
            f"{sheet.place}: its columns fit {listed(table.name for table in by_columns)} alike. "
            "Name the file or sheet after its table."
        )
    if by_columns:
        return by_columns[0]
    is_generic_sheet = header_key(names[0]).rstrip("0123456789_") in ("", "sheet")
    return _table_by_name(names[1] if is_generic_sheet else names[0])


def part_from_sheet(sheet: Sheet, table: InputTable, notes: list[str]) -> Part:
    positions = match_columns(table, sheet.headers, sheet.place, notes)
    cells = ", ".join(f'{sheet.cell(index)} as "{column}"' for column, index in positions.items())
    return Part(
        sheet,
        table,
        rows=f"(select source_row as row_id, source_row, {cells} from {sheet.rows})",
        headers={column: sheet.headers[index] for column, index in positions.items()},
    )

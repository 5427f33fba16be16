"""Which input table a sheet fills: by its name, or else by its columns."""

from pathlib import PurePosixPath

from fyke.errors import FykeError
from fyke.loading.columns import column_for
from fyke.reading.headers import header_key, unspaced
from fyke.reading.sheets import Sheet
from fyke.tables import INPUT_TABLES
from fyke.tables.declaration import InputTable
from fyke.words import listed

_HELP_SHEETS = {"help", "lists", "instructions", "readme"}


def _names_of(table: InputTable) -> set[str]:
    return {form for name in (table.name, *table.other_names) for form in (name, unspaced(name))}


def table_named_in(name: str) -> InputTable | None:
    """The table that a name such as 'Fish 2024' or 'creel_fish' mentions first and most fully."""
    words = "_" + "".join("_" if letter.isdigit() else letter for letter in header_key(name)) + "_"
    fits = [
        (-words.index(f"_{alias}_"), len(alias), table.name)
        for table in INPUT_TABLES.values()
        for alias in _names_of(table)
        if f"_{alias}_" in words
    ]
    return INPUT_TABLES[max(fits)[-1]] if fits else None


def _best_fits(headers: list[str]) -> tuple[list[InputTable], bool]:
    """The tables that use the most of these columns, and whether they have all that they require.

    A table that uses fewer is no fit even if it requires fewer: fish that lack a survey_id are not species.
    """
    found = {name: {column_for(table, header) for header in headers} - {None} for name, table in INPUT_TABLES.items()}
    most = max(map(len, found.values()))
    best = [INPUT_TABLES[name] for name, columns in found.items() if most and len(columns) == most]
    complete = [
        table
        for table in best
        if all(found[table.name] & item.headers.keys() for item in table.fields if item.required)
    ]
    return complete or best, bool(complete)


def _is_mostly_used(table: InputTable, headers: list[str]) -> bool:
    n_used = sum(column_for(table, header) is not None for header in headers)
    return n_used > 2 or (n_used == 2 and len(headers) <= 3)


def is_help_sheet(sheet: Sheet) -> bool:
    """Such as a template's instructions, and the lists behind its drop-downs."""
    return unspaced(sheet.grid.sheet or "") in _HELP_SHEETS


def choose_table(sheet: Sheet, is_only_sheet: bool) -> InputTable | None:
    """A name that only mentions a table, as 'Fish ages' does, gives way to the columns."""
    sheet_name, file_name = sheet.grid.sheet or "", PurePosixPath(sheet.file.name).stem
    if is_help_sheet(sheet):
        return None
    headers = [header for header in sheet.headers if header]
    fits, is_complete = _best_fits(headers)
    is_plain_sheet = is_only_sheet or unspaced(sheet_name).rstrip("0123456789") in ("", "sheet", "data")
    names = [sheet_name, file_name] if is_plain_sheet or is_complete else [sheet_name]
    named = [(name, table) for name in names if (table := table_named_in(name))]
    for name, table in named:
        is_exact = unspaced(name) == unspaced(table.name) and (name == sheet_name or is_only_sheet)
        if is_exact or (is_complete and table in fits):
            return table
    fits = [table for table in fits if _is_mostly_used(table, headers)]
    if is_complete and len(fits) > 1:
        raise FykeError(
            f"{sheet.place}: its columns fit {listed(table.name for table in fits)} alike. "
            "Name the file or sheet after its table."
        )
    if is_complete and fits:
        return fits[0]
    # What is left lacks a required column. Choosing the likely table gets that column named.
    for _, table in named:
        if is_only_sheet or any(column_for(table, header) for header in headers):
            return table
    return fits[0] if fits else None

"""Reading xlsx, xls and ods workbooks."""

import struct
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import ParseError
from zipfile import ZipFile, is_zipfile

from python_calamine import CalamineError, CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from fyke.errors import FykeError
from fyke.reading import limits
from fyke.reading.cells import store_rows
from fyke.reading.error_cells import with_ods_errors_shown, xls_errors
from fyke.reading.grid import Grid, Reading
from fyke.reading.xlsx_cells import scan_sheet, sheet_parts
from fyke.reading.zips import ZIP_ERRORS, unpacked_size

_DAMAGE = (CalamineError, ParseError, LookupError, ValueError, OverflowError, struct.error, *ZIP_ERRORS)


def _rows_as_shown(sheet: CalamineSheet, missed: dict[tuple[int, int], str]) -> list[list[Any]]:
    last_row, last_column = sheet.end or (0, 0)
    limits.require_sheet_within(last_row + 1, last_column + 1)
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False)
    for (row, column), text in missed.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = text
    # A cell merged down a column, such as a net's id beside its fish, belongs to each of those rows.
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        for cells in rows[top + 1 : bottom + 1]:
            cells[left : left + 1] = rows[top][left : left + 1]
    return rows


def _grids(path: Path, reading: Reading, stack: ExitStack) -> Iterator[Grid]:
    package = stack.enter_context(ZipFile(path)) if path.suffix.lower() != ".xls" and is_zipfile(path) else None
    size = unpacked_size(package) if package else path.stat().st_size
    limits.require_within(size, limits.WORKBOOK_BYTES, "bytes when unpacked", "Save its sheets as CSV files.")
    parts = sheet_parts(package) if package else {}
    if package and path.suffix.lower() == ".ods":
        path = with_ods_errors_shown(package, path, reading.temporary_file().with_suffix(".ods"))
    workbook = stack.enter_context(CalamineWorkbook.from_path(path))
    errors = {} if package else xls_errors(path)
    sheets = {sheet.name: sheet for sheet in workbook.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet}
    for name in reading.chosen(list(sheets), "sheet"):
        try:
            missed = scan_sheet(package, parts[name]) if package and name in parts else errors.get(name, {})
            if rows := _rows_as_shown(workbook.get_sheet_by_name(name), missed):
                n_columns = max(map(len, rows))
                relation = store_rows(reading, rows, n_columns, reading.options.decimal)
                is_hidden = sheets[name].visible != SheetVisibleEnum.Visible and not reading.options.sheet
                yield Grid(relation, name, n_columns, is_hidden=is_hidden)
        except FykeError as error:
            raise FykeError(f"in sheet {name}, {error}") from error


def read_workbook(path: Path, reading: Reading) -> Iterator[Grid]:
    try:
        with ExitStack() as stack:
            yield from _grids(path, reading, stack)
    except BaseException as error:
        # A damaged file can also make the library's Rust panic, whose class cannot be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        raise FykeError(
            f"it cannot be read as a workbook ({error}). Open it and save it again as xlsx, with no password."
        ) from error

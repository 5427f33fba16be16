"""A workbook with a list of contents and a formatted sheet for each table."""

import re
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from fyke.console import Progress
from fyke.database import Connection
from fyke.exporting.selection import Column, ExportedTable
from fyke.files import replacing

ROWS_PER_SHEET = 1_048_575  # Excel's limit, less the header
_NAME_LENGTH = 31
_NUMBER_FORMATS = {"DOUBLE": "0.0###", "DATE": "yyyy-mm-dd", "TIME": "hh:mm", "TIMESTAMP": "yyyy-mm-dd hh:mm"}
_OPTIONS = {"constant_memory": True, "strings_to_formulas": False, "strings_to_urls": False, "nan_inf_to_errors": True}


def _write_text(sheet: Any, row: int, column: int, text: str, *cell_format: Any) -> int:
    """XlsxWriter would take text in the form {=...} for an array formula, whatever its options."""
    return sheet.write_string(row, column, text, *cell_format)


class _Book:
    def __init__(self, path: Path) -> None:
        self.workbook = xlsxwriter.Workbook(path, _OPTIONS)
        self.header = self.workbook.add_format({"bold": True, "bottom": 1, "bg_color": "#E8EEF4"})
        self.formats = {kind: self.workbook.add_format({"num_format": code}) for kind, code in _NUMBER_FORMATS.items()}

    def add_sheet(self, name: str, columns: tuple[Column, ...], n_rows: int) -> Any:
        name = base = re.sub(r"[^\w -]", "_", name)[:_NAME_LENGTH]
        copy = 1
        while name.lower() in map(str.lower, self.workbook.sheetnames):
            copy += 1
            name = f"{base[: _NAME_LENGTH - 4]} {copy}"
        sheet = self.workbook.add_worksheet(name)
        sheet.add_write_handler(str, _write_text)
        for index, column in enumerate(columns):
            width = max(len(column.name) + 4, 18 if column.plain_type in ("VARCHAR", "TIMESTAMP") else 11)
            sheet.set_column(index, index, width, self.formats.get(column.plain_type))
            sheet.write(0, index, column.name, self.header)
            if column.comment:
                sheet.write_comment(0, index, column.comment, {"width": 300})
        sheet.freeze_panes(1, 0)
        sheet.autofilter(0, 0, n_rows, len(columns) - 1)
        return sheet


def write_workbook(warehouse: Connection, tables: list[ExportedTable], path: Path, progress: Progress) -> None:
    """A table too long for one sheet goes on over further ones."""
    with replacing(path) as partial:
        book = _Book(partial)
        listing = tuple(Column(name, "VARCHAR", None) for name in ("sheet", "rows", "description"))
        contents, n_listed = book.add_sheet("contents", listing, len(tables)), 0
        contents.set_column(0, 0, _NAME_LENGTH + 2)
        contents.set_column(2, 2, 120)
        for table in tables:
            progress(f"Writing {table.name}")
            result = warehouse.execute(table.select())
            for start in range(0, max(table.n_rows, 1), ROWS_PER_SHEET):
                n_rows = min(table.n_rows - start, ROWS_PER_SHEET)
                sheet = book.add_sheet(table.name, table.columns, n_rows)
                for number in range(1, n_rows + 1):
                    sheet.write_row(number, 0, result.fetchone())
                n_listed += 1
                contents.write_url(n_listed, 0, f"internal:'{sheet.name}'!A1", string=sheet.name)
                contents.write_row(n_listed, 1, [n_rows, table.comment])
        try:
            book.workbook.close()
        except FileCreateError as error:
            raise OSError(str(error)) from error

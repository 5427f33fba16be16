"""Saving the whole list of problems as a workbook or CSV file."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from fyke.database import Connection
from fyke.errors import UsageError
from fyke.files import replacing
from fyke.spreadsheet_text import inert

HEADER = ("file", "sheet", "row", "column", "value", "problem", "table")
_WIDTHS = (24, 14, 8, 18, 20, 100, 18)
_ROWS_PER_SHEET = 1_048_575
_BATCH = 10_000

Row = Sequence[object]


def is_problem_header(cells: Sequence[object]) -> bool:
    return tuple(filter(None, cells)) == HEADER


def _first_row(path: Path) -> Row:
    with suppress(CalamineError, UnicodeError, IndexError, csv.Error):
        if path.suffix.lower() == ".xlsx":
            with CalamineWorkbook.from_path(path) as workbook:
                return workbook.get_sheet_by_index(0).to_python(nrows=1)[0]
        with path.open(encoding="utf-8-sig") as file:
            return next(csv.reader(file), ())
    return ()


def require_safe_target(path: Path) -> None:
    """A slip such as `--problems fish.csv` must not cost anyone their data."""
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise UsageError(f"--problems {path}: the name should end in .xlsx or .csv.")
    if path.exists() and path.stat().st_size and not is_problem_header(_first_row(path)):
        raise UsageError(f"--problems {path}: that file exists and is not a list of problems. Choose another name.")


def problem_rows(connection: Connection) -> Iterator[Row]:
    result = connection.execute("""
        select source_file, source_sheet, source_row, column_name, found, concat('Expected ', expected, '.', hint),
            table_name
        from problem_list order by all""")
    while batch := result.fetchmany(_BATCH):
        yield from batch


def _write_workbook(path: Path, rows: Iterable[Row]) -> None:
    from xlsxwriter import Workbook

    as_text = {"strings_to_formulas": False, "strings_to_urls": False, "constant_memory": True}
    with path.open("wb") as file, Workbook(file, as_text) as workbook:
        bold = workbook.add_format({"bold": True})

        def add_sheet(name: str):  # type: ignore[no-untyped-def]
            sheet = workbook.add_worksheet(name)
            # xlsxwriter would still take {=...} for a formula.
            sheet.add_write_handler(str, lambda own, *arguments: own.write_string(*arguments))
            for index, width in enumerate(_WIDTHS):
                sheet.set_column(index, index, width)
            sheet.write_row(0, 0, HEADER, bold)
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, _ROWS_PER_SHEET, len(HEADER) - 1)
            return sheet

        sheet = add_sheet("Problems")
        for index, row in enumerate(rows):
            n_full_sheets, position = divmod(index, _ROWS_PER_SHEET)
            if n_full_sheets and not position:
                sheet = add_sheet(f"Problems {n_full_sheets + 1}")
            sheet.write_row(position + 1, 0, row)


def write_problem_file(path: Path, messages: list[str], rows: Iterable[Row] = ()) -> None:
    """`messages` are about whole files. With nothing to list the file is still written, lest an old list mislead."""
    everything = chain(((None, None, None, None, None, message, None) for message in messages), rows)
    with replacing(path) as partial:
        if path.suffix.lower() == ".xlsx":
            _write_workbook(partial, everything)
            return
        with partial.open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows(chain([HEADER], (map(inert, row) for row in everything)))

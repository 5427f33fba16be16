"""The most that Fyke will read. Each limit is far above real use, and stops a damaged file early."""

from fyke.errors import FykeError

GIGABYTE = 10**9

FILE_BYTES = 10 * GIGABYTE
ZIP_BYTES = 10 * GIGABYTE  # unpacked
ZIP_MEMBERS = 10_000
WORKBOOK_BYTES = GIGABYTE  # unpacked
SHEET_CELLS = 30_000_000  # from A1 to the last filled row and column, since a sheet is held in memory
COLUMNS = 2_000
CELL_CHARACTERS = 32_767  # as in Excel
LINE_BYTES = 2_000_000


def require_within(found: int, limit: int, what: str, advice: str) -> None:
    if found > limit:
        raise FykeError(f"it has {found:,} {what}, and the limit is {limit:,}. {advice}")


def require_columns_within(n_columns: int) -> None:
    require_within(n_columns, COLUMNS, "columns", "Delete those that hold no data.")


def require_sheet_within(n_rows: int, n_columns: int) -> None:
    require_columns_within(n_columns)
    require_within(n_rows * n_columns, SHEET_CELLS, "cells in a sheet", "Delete stray cells, or save it as CSV.")

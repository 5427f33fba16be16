"""Error cells, such as #DIV/0!, in xls and ods workbooks. The workbook library would read them as blanks."""

import io
import re
from contextlib import suppress
from pathlib import Path
from zipfile import ZipFile

_ODS_CONTENT = "content.xml"
_ODS_ERROR = b'calcext:value-type="error"'
_ODS_ERROR_CELL = re.compile(rb"<table:table-cell [^>]*" + _ODS_ERROR + rb"[^>]*(?<!/)>")
_ODS_LAYOUT = re.compile(rb' table:number-[\w-]+="\d+"')


def xls_errors(path: Path) -> dict[str, dict[tuple[int, int], str]]:
    """The text of each sheet's error cells, by row and column."""
    import xlrd  # type: ignore[import-untyped]

    errors: dict[str, dict[tuple[int, int], str]] = {}
    # The other library is the judge of whether the file can be read.
    with suppress(xlrd.XLRDError, xlrd.compdoc.CompDocError, AssertionError):
        for sheet in xlrd.open_workbook(path, logfile=io.StringIO(), ragged_rows=True).sheets():
            errors[sheet.name] = {
                (row, column): xlrd.error_text_from_code.get(cell.value, "#VALUE!")
                for row in range(sheet.nrows)
                if xlrd.XL_CELL_ERROR in sheet.row_types(row)
                for column, cell in enumerate(sheet.row(row))
                if cell.ctype == xlrd.XL_CELL_ERROR
            }
    return errors


def _as_text_cell(tag: re.Match[bytes]) -> bytes:
    return b'<table:table-cell office:value-type="string"' + b"".join(_ODS_LAYOUT.findall(tag[0])) + b">"


def with_ods_errors_shown(package: ZipFile, path: Path, copy: Path) -> Path:
    """The file to read: where there are error cells, a copy in which they are text."""
    content = package.read(_ODS_CONTENT)
    if _ODS_ERROR not in content:
        return path
    content = _ODS_ERROR_CELL.sub(_as_text_cell, content)
    with ZipFile(copy, "w") as changed:
        for name in package.namelist():
            changed.writestr(name, content if name == _ODS_CONTENT else package.read(name))
    return copy

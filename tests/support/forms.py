"""Writing a table, given as a list of rows with its header first, in each form that Fyke reads."""

import csv
import datetime
import io
import struct
from zipfile import ZIP_DEFLATED, ZipFile

import pyarrow as pa
import pyarrow.parquet as pq
import xlsxwriter
import xlwt
from odf import opendocument, table, text


def as_text(rows, separator=",", line_end="\n", quoting=csv.QUOTE_MINIMAL):
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=separator, lineterminator=line_end, quoting=quoting).writerows(rows)
    return buffer.getvalue()


def write_xlsx(path, sheets, hidden=()):
    options = {"default_date_format": "m/d/yy", "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(path, options) as workbook:
        for name, rows in sheets.items():
            sheet = workbook.add_worksheet(name)
            for index, row in enumerate(rows):
                sheet.write_row(index, 0, row)
            if name in hidden:
                sheet.hide()
    return path


def write_xls(path, sheets):
    workbook, date_style = xlwt.Workbook(), xlwt.easyxf(num_format_str="m/d/yy")
    for name, rows in sheets.items():
        sheet = workbook.add_sheet(name)
        for index, row in enumerate(rows):
            for column, value in enumerate(row):
                sheet.write(index, column, value, *[date_style] if isinstance(value, datetime.date) else [])
    workbook.save(path)
    return path


def _ods_cell(value):
    if value is None:
        return table.TableCell()
    if isinstance(value, bool):
        return table.TableCell(valuetype="boolean", booleanvalue=str(value).lower())
    if isinstance(value, int | float):
        return table.TableCell(valuetype="float", value=value)
    if isinstance(value, datetime.date):
        return table.TableCell(valuetype="date", datevalue=value.isoformat())
    if isinstance(value, datetime.time):
        return table.TableCell(valuetype="time", timevalue=value.strftime("PT%HH%MM%SS"))
    cell = table.TableCell(valuetype="string")
    cell.addElement(text.P(text=value))
    return cell


def write_ods(path, sheets):
    document = opendocument.OpenDocumentSpreadsheet()
    for name, rows in sheets.items():
        sheet = table.Table(name=name)
        for row in rows:
            line = table.TableRow()
            for value in row or [None]:
                line.addElement(_ods_cell(value))
            sheet.addElement(line)
        document.spreadsheet.addElement(sheet)
    document.save(str(path))
    return path


def write_parquet(path, rows):
    pq.write_table(pa.table({name: values for name, *values in zip(*rows, strict=True)}), path)
    return path


def _dbf_cell(value, kind, width, encoding):
    if value is None:
        return b" " * width
    if kind == "D":
        return value.strftime("%Y%m%d").encode()
    if kind == "L":
        return b"T" if value else b"F"
    return f"{value:.6f}".encode().rjust(width) if kind == "N" else value.encode(encoding).ljust(width)


def write_dbf(path, rows, encoding="utf-8", code_page=0, deleted=()):
    """A dBase III table. `deleted` has the indexes, within `rows`, of records to mark as deleted."""
    kinds = {bool: ("L", 1), int: ("N", 18), float: ("N", 18), datetime.date: ("D", 8)}
    fields = [
        (name, *kinds.get(next((type(value) for value in values if value is not None), str), ("C", 80)))
        for name, *values in zip(*rows, strict=True)
    ]
    sizes = (len(rows) - 1, 33 + 32 * len(fields), 1 + sum(width for _, _, width in fields))
    content = struct.pack("<4BIHH17xB2x", 3, 124, 1, 1, *sizes, code_page)
    for name, kind, width in fields:
        content += struct.pack("<11sc4xBB14x", name.upper().encode(), kind.encode(), width, 6 * (kind == "N"))
    content += b"\r"
    for index, row in enumerate(rows[1:], 1):
        content += b"*" if index in deleted else b" "
        content += b"".join(_dbf_cell(value, *field[1:], encoding) for value, field in zip(row, fields, strict=True))
    path.write_bytes(content + b"\x1a")
    return path


def write_zip(path, members):
    with ZipFile(path, "w", ZIP_DEFLATED) as package:
        for name, content in members.items():
            package.writestr(name, content)
    return path

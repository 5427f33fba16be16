"""What the workbook library does not tell about an xlsx sheet: its size before it is loaded, and cells it misses.

The library reads an error such as #DIV/0!, or a formula that was never calculated, as a blank,
and a code that is shown as 007 as the number 7.
"""

import re
from collections.abc import Iterator
from functools import reduce
from xml.etree import ElementTree
from zipfile import ZipFile

from fyke.reading import limits

_CHUNK = 1 << 22
_CELL = rb'<(?:\w+:)?c r="([A-Z]+)(\d+)"'
_FORMULA = rb"<(?:\w+:)?f\b[^>]*(?:/>|>[^<]*</(?:\w+:)?f>)"
_VALUE = rb"(?:" + _FORMULA + rb")?<(?:\w+:)?v>([^<]+)<"
_FILLED_COLUMN = re.compile(rb'c r="([A-Z]+)\d+"[^>/]*>')
_FILLED_ROW = re.compile(rb'row r="(\d+)"[^>/]*>(?:<[^>]*/>)*+<(?!/)')
_ERROR = re.compile(_CELL + rb'[^>]* t="e"[^>]*>' + _VALUE)
_UNCALCULATED = re.compile(_CELL + rb'(?![^>]* t="str")[^>/]*>' + _FORMULA + rb"(?!<(?:\w+:)?v>[^<])")


def _column_index(letters: bytes) -> int:
    return reduce(lambda number, letter: number * 26 + letter - ord("A") + 1, letters, 0) - 1


def _elements(package: ZipFile, part: str, path: str) -> list[ElementTree.Element]:
    return ElementTree.fromstring(package.read(part)).findall(path) if part in package.namelist() else []


def sheet_parts(package: ZipFile) -> dict[str, str]:
    """The member of the package that holds each sheet."""
    targets = {
        item.get("Id"): item.get("Target", "").lstrip("/").removeprefix("xl/")
        for item in _elements(package, "xl/_rels/workbook.xml.rels", "*")
    }
    return {
        sheet.get("name", ""): f"xl/{targets[value]}"
        for sheet in _elements(package, "xl/workbook.xml", "{*}sheets/*")
        for key, value in sheet.items()
        if key.endswith("}id") and value in targets
    }


def _padded_styles(package: ZipFile) -> dict[int, int]:
    """The styles that pad a whole number with zeros, and to how many digits."""
    digits = {
        item.get("numFmtId"): len(code)
        for item in _elements(package, "xl/styles.xml", "{*}numFmts/*")
        if re.fullmatch("00+", code := item.get("formatCode", ""))
    }
    styles = _elements(package, "xl/styles.xml", "{*}cellXfs/*") if digits else []
    return {
        index: digits[style.get("numFmtId")] for index, style in enumerate(styles) if style.get("numFmtId") in digits
    }


def _whole_rows(package: ZipFile, part: str) -> Iterator[bytes]:
    with package.open(part) as file:
        rest = b""
        while chunk := file.read(_CHUNK):
            rows, end, rest = (rest + chunk).rpartition(b"row>")
            limits.require_within(len(rest), 10 * _CHUNK, "bytes in one row", "Open it and save it again.")
            yield rows + end


def scan_sheet(package: ZipFile, part: str) -> dict[tuple[int, int], str]:
    """Refuses a sheet too large to load. Returns the text of the cells that the library misses, by row and column."""
    padded = {
        re.compile(_CELL + rb' s="%d"(?: t="n")?>' % style + _VALUE): digits
        for style, digits in _padded_styles(package).items()
    }
    found: list[tuple[bytes, bytes, bytes]] = []
    n_rows = n_columns = 0
    for xml in _whole_rows(package, part):
        n_rows = max([n_rows, *map(int, _FILLED_ROW.findall(xml))])
        n_columns = max([n_columns, *(_column_index(letters) + 1 for letters in set(_FILLED_COLUMN.findall(xml)))])
        limits.require_sheet_within(n_rows, n_columns)
        if b't="e"' in xml:
            found += _ERROR.findall(xml)
        if b"f>" in xml:
            found += [(column, row, b"#UNCALCULATED!") for column, row in _UNCALCULATED.findall(xml)]
        for pattern, digits in padded.items():
            found += [(column, row, text.zfill(digits)) for column, row, text in pattern.findall(xml) if text.isdigit()]
    return {(int(row) - 1, _column_index(column)): text.decode(errors="replace") for column, row, text in found}

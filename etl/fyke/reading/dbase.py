"""Reading dBase and FoxPro tables."""

import struct
from collections.abc import Iterator
from itertools import chain
from operator import itemgetter
from pathlib import Path
from typing import Any

from dbfread import DBF, FieldParser

from fyke.errors import FykeError
from fyke.reading.cells import store_rows
from fyke.reading.grid import Grid, Reading
from fyke.words import listed

_MEMO_TYPES = "MGP"


class _Parser(FieldParser):
    def parse(self, field: Any, data: bytes) -> object:
        """A value that is not of its field's type stays as text, so that it is reported with its row."""
        if field.type in _MEMO_TYPES:
            return None
        try:
            return super().parse(field, data)
        except UnicodeError:
            raise
        except ValueError:
            return data.decode("latin-1")


def _grid(path: Path, reading: Reading, encoding: str | None) -> Grid:
    table = DBF(
        str(path),
        encoding=encoding,
        ignorecase=False,
        parserclass=_Parser,
        recfactory=lambda items: map(itemgetter(1), items),
        ignore_missing_memofile=True,
    )
    header = table.header
    if not table.fields or path.stat().st_size < header.headerlen + header.numrecords * header.recordlen:
        raise ValueError("it is cut short")
    relation = store_rows(reading, chain([table.field_names], table), len(table.fields), mark=None)
    # Their text is in a second file, which the archive would not hold.
    memos = [field.name for field in table.fields if field.type in _MEMO_TYPES]
    notes = (f"memo columns are read as blank: {listed(memos)}.",) if memos else ()
    return Grid(relation, None, len(table.fields), is_typed=True, notes=notes)


def read_dbase(path: Path, reading: Reading) -> Iterator[Grid]:
    # None is the code page that the file names. GIS programs name none, and write UTF-8 or Windows-1252.
    named = reading.options.encoding
    for encoding in (named,) if named else (None, "utf-8", "cp1252"):
        try:
            yield _grid(path, reading, encoding)
            return
        except UnicodeError:
            continue
        except (ValueError, struct.error) as error:
            raise FykeError(f"it cannot be read as a dBase table ({error}). Export it again.") from error
    raise FykeError("its text is in another code page. Name it with --encoding, such as cp437 or cp850.")

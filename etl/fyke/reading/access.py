"""Reading Access databases, through the programs of mdbtools."""

import csv
import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from fyke.errors import FykeError
from fyke.reading.cells import read_cells
from fyke.reading.encodings import write_as_utf8
from fyke.reading.grid import Grid, Reading

_HOW_TO_INSTALL = (
    "reading Access databases needs mdbtools, which is not installed. On Debian or Ubuntu (or WSL) run "
    "`sudo apt install mdbtools`; on macOS, `brew install mdbtools`. On Windows, put a build of mdbtools on the PATH, "
    "or export the tables from Access (External Data > Excel) and load the workbook."
)
_EXPORT_OPTIONS = ("--date-format=%Y-%m-%d", "--datetime-format=%Y-%m-%d %H:%M:%S", "--bin=strip")


def _run(reading: Reading, program: str, *arguments: str) -> Path:
    """The file that holds the program's output."""
    executable = shutil.which(program)
    if not executable:
        raise FykeError(_HOW_TO_INSTALL)
    environment = {**os.environ, "MDBICONV": "UTF-8"}
    if reading.options.encoding:
        environment["MDB_JET3_CHARSET"] = reading.options.encoding  # only Access 97 leaves it open
    output = reading.temporary_file()
    with output.open("wb") as file:
        run = subprocess.run([executable, *arguments], stdout=file, stderr=subprocess.PIPE, env=environment)
    if run.returncode:
        cause = " ".join(run.stderr.decode(errors="replace").split())[:200]
        raise FykeError(
            f"it cannot be read as an Access database ({cause}). Compact and repair it in Access, with no password."
        )
    return output


def read_access(path: Path, reading: Reading) -> Iterator[Grid]:
    database = str(path.resolve())
    names = _run(reading, "mdb-tables", "-1", database).read_text(encoding="utf-8", errors="replace").splitlines()
    for name in reading.chosen([name for name in names if name], "table"):
        text = reading.temporary_file()
        write_as_utf8(_run(reading, "mdb-export", *_EXPORT_OPTIONS, "--", database, name), "utf-8", text)
        with text.open(encoding="utf-8") as file:
            header = next(csv.reader(file), [""])
        relation, n_columns = read_cells(reading.connection, text, ",", len(header))
        yield Grid(relation, name, n_columns, is_typed=True)

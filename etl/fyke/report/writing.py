"""Writing one survey's report to a file."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import duckdb

from fyke.database import Connection
from fyke.errors import FykeError, UsageError
from fyke.report.file_names import file_stems
from fyke.report.lake_report import lake_report
from fyke.report.survey import Survey, reportable_ids
from fyke.report.units import UNITS, System
from fyke.warehouse import connect
from fyke.workspace import Workspace


def reports_folder(workspace: Workspace) -> Path:
    return workspace.root / "reports"


@contextmanager
def reading(workspace: Workspace) -> Iterator[Connection]:
    with closing(connect(workspace.root)) as connection:
        # Each query is small, and a site is written by several processes at once.
        connection.execute("set threads = 1")
        try:
            yield connection
        except (duckdb.CatalogException, duckdb.BinderException) as error:
            raise FykeError(
                f"{workspace.warehouse} lacks a table or column that reports read, so it is probably from another "
                f"version of Fyke. Run `fyke build` and try again.\n{str(error).splitlines()[0]}"
            ) from error


def report_path(connection: Connection, folder: Path, survey_id: str) -> Path:
    return folder / f"{file_stems(reportable_ids(connection))[survey_id]}.html"


def write_report(workspace: Workspace, survey_id: str, output: Path | None, system: System) -> Path:
    """The output's ending chooses HTML or Word. A folder gets an HTML file named after the survey."""
    is_folder = output is None or output.is_dir()
    if output and not is_folder and output.suffix.lower() not in (".html", ".htm", ".docx"):
        raise UsageError(
            f"Cannot write {output}: --output must end in .html or .docx. For a PDF, print the HTML from a browser."
        )
    with reading(workspace) as connection:
        document = lake_report(Survey.find(connection, survey_id, UNITS[system]))
        if output is None or is_folder:
            output = report_path(connection, output or reports_folder(workspace), survey_id)
    if output.suffix.lower() == ".docx":
        from fyke.report.word import write_word as write
    else:
        from fyke.report.html import write_html as write
    try:
        write(document, output)
    except PermissionError as error:
        raise FykeError(
            f"Cannot write {output}. If Word or another program has it open, close it; else choose another --output."
        ) from error
    return output

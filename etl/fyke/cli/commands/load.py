import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from fyke.cli.options import WaitOption, WorkspaceOption
from fyke.console import print_table, progress, say
from fyke.reading.options import DateOrder, DecimalMark, ReadOptions
from fyke.words import counted
from fyke.workspace import Workspace

if TYPE_CHECKING:
    from fyke.loading.request import LoadResult

app = typer.Typer()
_reading_option = partial(typer.Option, rich_help_panel="How to read the files (worked out if not given)")


def _print_result(result: "LoadResult", is_check: bool) -> None:
    for note in result.notes:
        if note not in result.warnings:
            say(note)
    _print_rows(result, is_check)
    sys.stdout.flush()
    for warning in result.warnings:
        say(warning)


def _print_rows(result: "LoadResult", is_check: bool) -> None:
    rows = {table: n_rows for table, n_rows in result.rows.items() if n_rows}
    if not rows and not (result.n_skipped and (is_check or result.load_id)):
        print("Nothing new to load.")
        return
    print_table(["table", "rows"], rows.items())
    total = counted(sum(rows.values()), "row")
    skipped = f", skipping {result.n_skipped:,} (see the skipped_rows table)" if result.n_skipped else ""
    if is_check:
        print(f"Would load {total}{skipped}. Nothing was changed.")
    else:
        print(f"Load {result.load_id}: loaded {total}{skipped}. `fyke build` updates the estimates.")


@app.command("check", rich_help_panel="Load", help="Say what `fyke load` would say, and change nothing.")
@app.command("load", rich_help_panel="Load")
def load_or_check(
    context: typer.Context,
    paths: Annotated[list[Path], typer.Argument(metavar="PATH...", help="Files or folders.")],
    mapping: Annotated[
        Path | None,
        typer.Option("--mapping", "-m", help="YAML file that maps your layout, or a bundled one's name."),
    ] = None,
    replace: Annotated[
        bool, typer.Option("--replace", help="This corrects the earlier file that it overlaps.")
    ] = False,
    replace_load: Annotated[int | None, typer.Option(metavar="ID", help="This corrects a file of that load.")] = None,
    append: Annotated[bool, typer.Option("--append", help="This adds to surveys that already have rows.")] = False,
    skip_bad_rows: Annotated[
        bool, typer.Option("--skip-bad-rows", help="Load the good rows, and keep the rest in skipped_rows.")
    ] = False,
    problems: Annotated[
        Path | None, typer.Option(metavar="FILE", dir_okay=False, help="Save every problem in this .xlsx or .csv file.")
    ] = None,
    date_order: Annotated[DateOrder | None, _reading_option(help="How to read a date such as 4/5/2024.")] = None,
    decimal: Annotated[DecimalMark | None, _reading_option(help="How to read a number such as 1,234.")] = None,
    encoding: Annotated[str | None, _reading_option(help="Encoding of text files, such as cp1252.")] = None,
    separator: Annotated[str | None, _reading_option(help="What is between cells: one character, or tab.")] = None,
    sheet: Annotated[str | None, _reading_option(help="Read only this sheet, or this Access table.")] = None,
    header_row: Annotated[int | None, _reading_option(metavar="N", help="The row that holds the column names.")] = None,
    null: Annotated[
        list[str] | None, _reading_option(metavar="TEXT", help="A value that means blank, such as -999. Repeatable.")
    ] = None,
    workspace: WorkspaceOption = None,
    wait: WaitOption = 0,
) -> None:
    """Load files or folders into the records: all of their rows, or none.

    Reads CSV and other text, xlsx, xls, ods, Access, dBase, Parquet and zip files.
    A file or sheet is matched to an input table by its name (fish.csv, sheet "Creel counts"), or else by its columns.
    """
    from fyke.loading.load import check, load
    from fyke.loading.mapping import read_mapping
    from fyke.loading.request import LoadRequest

    request = LoadRequest(
        tuple(paths),
        mapping=read_mapping(mapping) if mapping else None,
        reading=ReadOptions(sheet, header_row, tuple(null or ()), encoding, separator, date_order, decimal),
        replace=replace,
        replace_load=replace_load,
        append=append,
        skip_bad_rows=skip_bad_rows,
        problems_file=problems,
    )
    is_check = context.info_name == "check"
    with progress() as report:
        found = Workspace.at(workspace)
        result = (
            check(found, request, progress=report)
            if is_check
            else load(found, request, wait_seconds=wait, progress=report)
        )
    _print_result(result, is_check)

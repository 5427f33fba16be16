from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fyke.cli.options import WorkspaceOption
from fyke.console import say
from fyke.errors import UsageError

app = typer.Typer()


class Units(StrEnum):
    ENGLISH = "english"
    METRIC = "metric"


_SUFFIXES = {Units.ENGLISH: ("in", "lb", "acres"), Units.METRIC: ("mm", "g", "ha")}


@app.command(rich_help_panel="Start")
def template(
    file: Annotated[Path | None, typer.Argument(help="The same as --output.", show_default=False)] = None,
    output: Annotated[Path, typer.Option("--output", "-o", help="The workbook to write.")] = Path("fyke-template.xlsx"),
    table: Annotated[list[str] | None, typer.Option(help="A table to give a sheet. Repeat it. Default: all.")] = None,
    units: Annotated[Units | None, typer.Option(help="Give columns for these units only. Default: both.")] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Write a data-entry workbook, with notes and drop-downs. Filled in, it loads with no mapping."""
    from fyke.starters.arguments import refuse_to_overwrite, table_named
    from fyke.starters.template import write_template
    from fyke.tables import INPUT_TABLES

    target = file or output
    if target.suffix.lower() != ".xlsx":
        raise UsageError(f"{target}: the template is an Excel workbook, so its name must end in .xlsx.")
    refuse_to_overwrite(target)
    tables = [table_named(name) for name in dict.fromkeys(table or INPUT_TABLES)]
    write_template(target, tables, [suffix for system in ([units] if units else Units) for suffix in _SUFFIXES[system]])
    say(f"Wrote {target}. Fill in the sheets that you need, then run `fyke check` and `fyke load` on it.")

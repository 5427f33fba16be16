import sys
from typing import Annotated

import typer

from fyke.cli.options import FormatOption, WorkspaceOption
from fyke.querying import OutputFormat, run_query

app = typer.Typer()


@app.command(rich_help_panel="Use the results")
def sql(
    query: Annotated[str, typer.Argument(help="The query, or - to read it from standard input.")],
    output_format: FormatOption = OutputFormat.TABLE,
    workspace: WorkspaceOption = None,
) -> None:
    """Query the warehouse, read-only.

    For example: fyke sql "select * from cpue". To list the tables: fyke sql "show tables".
    """
    run_query(workspace, sys.stdin.read() if query == "-" else query, output_format)

from pathlib import Path
from typing import Annotated

import typer

from fyke.cli.options import WorkspaceOption
from fyke.console import progress, say
from fyke.errors import UsageError
from fyke.report.units import System
from fyke.words import counted
from fyke.workspace import Workspace

app = typer.Typer()


@app.command(rich_help_panel="Use the results")
def report(
    survey_id: Annotated[str | None, typer.Argument(help="A survey or a survey group.", show_default=False)] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            help="A file ending in .html or .docx; with --statewide, a folder. Default: reports/ in the workspace.",
            show_default=False,
        ),
    ] = None,
    units: Annotated[
        System, typer.Option(help="us: inches, pounds and acres. metric: millimetres, kilograms and hectares.")
    ] = System.US,
    statewide: Annotated[
        bool, typer.Option("--statewide", help="Write a site that compares the waters and holds every survey's report.")
    ] = False,
    workspace: WorkspaceOption = None,
) -> None:
    """Write a survey's report as HTML or Word, or the statewide comparison. Prints the file's path."""
    if statewide == (survey_id is not None):
        raise UsageError("Give either a survey, as in `fyke report demo-spring`, or --statewide.")
    if survey_id is not None:
        from fyke.report.writing import write_report

        print(write_report(Workspace.at(workspace), survey_id, output, units))
        return
    from fyke.report.site import write_site

    with progress() as show:
        site = write_site(Workspace.at(workspace), output, units, show)
    say(f"Wrote the comparison and {counted(len(site.reports), 'report')}. Open:")
    print(site.front)

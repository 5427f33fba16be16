from pathlib import Path
from typing import Annotated

import typer

from fyke.cli.options import WorkspaceOption
from fyke.console import say
from fyke.workspace import Workspace

app = typer.Typer()


@app.command(rich_help_panel="Start")
def init(
    directory: Annotated[
        Path | None, typer.Argument(help="Where to make it. Default: the current workspace.", file_okay=False)
    ] = None,
    workspace: WorkspaceOption = None,
) -> None:
    """Make an empty workspace: a folder for one agency's data."""
    from fyke.records.migrating import initialise

    made = Workspace.at(directory or workspace)
    if initialise(made):
        say(f"Made a workspace in {made.root}.\nNext, in that folder: `fyke load FILES`, then `fyke build`.")
    else:
        say(f"{made.root} is a workspace already. Its records were kept.")

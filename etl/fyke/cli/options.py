"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

WorkspaceOption = Annotated[
    Path | None,
    typer.Option(
        "--workspace",
        "-w",
        help="Folder that holds the data. Default: FYKE_WORKSPACE, else the current folder.",
        show_default=False,
        file_okay=False,
    ),
]

WaitOption = Annotated[
    float,
    typer.Option(metavar="SECONDS", min=0, help="How long to wait for another load or build to finish."),
]

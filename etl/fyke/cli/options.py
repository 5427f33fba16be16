"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from fyke.querying import OutputFormat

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

FormatOption = Annotated[
    OutputFormat, typer.Option("--format", "-f", help="A table rounds to 7 digits; CSV and JSON keep them all.")
]

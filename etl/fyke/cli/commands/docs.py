import sys
from contextlib import suppress
from pathlib import Path
from typing import Annotated

import typer

from fyke.cli.options import WorkspaceOption
from fyke.console import progress
from fyke.errors import FykeError
from fyke.files import replacing
from fyke.workspace import Workspace

app = typer.Typer()


@app.command(rich_help_panel="Use the results")
def docs(
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Save the site as one HTML file instead of serving it.")
    ] = None,
    port: Annotated[int, typer.Option(min=0, max=65535, help="Port on this machine. 0 takes any free one.")] = 0,
    workspace: WorkspaceOption = None,
) -> None:
    """Browse every table's columns, SQL and lineage, offline."""
    import webbrowser

    from fyke.documentation import documentation_page, server_for

    with progress() as report:
        page = documentation_page(Workspace.at(workspace), report)
    if output:
        with replacing(output) as partial:
            partial.write_text(page, encoding="utf-8")
        print(f"Wrote {output}")
        return
    try:
        server = server_for(page, port)
    except OSError as error:
        raise FykeError(f"Cannot serve on port {port} ({error.strerror}). Choose another with --port.") from error
    with server, suppress(KeyboardInterrupt):
        address = f"http://127.0.0.1:{server.server_port}/"
        print(f"Serving the documentation at {address} until you press Ctrl+C.", flush=True)
        if sys.stdout.isatty():
            webbrowser.open(address)
        server.serve_forever()

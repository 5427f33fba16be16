import typer

from fyke.cli.options import WaitOption, WorkspaceOption
from fyke.console import progress
from fyke.workspace import Workspace

app = typer.Typer()


@app.command(rich_help_panel="Build")
def build(workspace: WorkspaceOption = None, wait: WaitOption = 0) -> None:
    """Compute every estimate from the records, test the results, and publish warehouse.duckdb.

    The last warehouse stays in place until the new one has passed its tests.
    """
    from fyke.building.build import build_warehouse

    with progress() as report:
        summary = build_warehouse(Workspace.at(workspace), wait_seconds=wait, progress=report)
    summary.print()

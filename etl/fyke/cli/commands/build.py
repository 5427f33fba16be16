import json
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from fyke.cli.options import WaitOption, WorkspaceOption
from fyke.console import Progress, progress, say
from fyke.errors import UsageError
from fyke.words import counted
from fyke.workspace import Workspace

app = typer.Typer()


def _load_inbox(
    workspace: Workspace, inbox: Path, mapping: Path | None, replace: bool, append: bool, wait: float, report: Progress
) -> None:
    from fyke.loading.load import load
    from fyke.loading.mapping import read_mapping
    from fyke.loading.request import LoadRequest

    if not any(path.is_file() and not path.name.startswith(".") for path in inbox.rglob("*")):
        say(f"{inbox} is empty.")
        return
    request = LoadRequest((inbox,), read_mapping(mapping) if mapping else None, replace=replace, append=append)
    result = load(workspace, request, wait_seconds=wait, progress=report)
    for note in result.notes:
        say(note)
    if result.load_id:
        say(f"Load {result.load_id}: loaded {counted(sum(result.rows.values()), 'row')} from {inbox}.")


@app.command(rich_help_panel="Build")
def build(
    if_changed: Annotated[
        bool, typer.Option("--if-changed", help="Do nothing if neither the records nor the code have changed.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Print the summary, or the failure, as JSON.")] = False,
    inbox: Annotated[
        Path | None, typer.Option(help="Load this folder's new files first.", exists=True, file_okay=False)
    ] = None,
    mapping: Annotated[Path | None, typer.Option("--mapping", "-m", help="The inbox's mapping.")] = None,
    replace: Annotated[bool, typer.Option("--replace", help="The inbox's new files are corrections.")] = False,
    append: Annotated[bool, typer.Option("--append", help="The inbox's new files add to their surveys.")] = False,
    workspace: WorkspaceOption = None,
    wait: WaitOption = 0,
) -> None:
    """Compute every estimate from the records, test the results, and publish warehouse.duckdb.

    The last warehouse stays in place until the new one has passed its tests.
    """
    from fyke.building.build import build_warehouse

    found = Workspace.at(workspace)
    if not inbox and (mapping or replace or append):
        raise UsageError("--mapping, --replace and --append go with --inbox.")
    try:
        with progress() as report:
            if inbox:
                _load_inbox(found, inbox, mapping, replace, append, wait, report)
            summary = build_warehouse(found, if_changed=if_changed, wait_seconds=wait, progress=report)
    except Exception as error:
        if as_json:
            print(json.dumps({"status": "failed", "warehouse": str(found.warehouse), "error": str(error)}))
        raise
    for note in summary.notes:
        say(note)
    if as_json:
        print(json.dumps(asdict(summary)))
    else:
        summary.print()

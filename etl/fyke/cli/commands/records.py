from contextlib import closing
from typing import Annotated

import typer

from fyke.cli.options import FormatOption, WaitOption, WorkspaceOption
from fyke.console import print_table, progress
from fyke.database import open_database
from fyke.errors import FykeError
from fyke.querying import OutputFormat, print_result
from fyke.words import counted
from fyke.workspace import Workspace

app = typer.Typer()


@app.command(rich_help_panel="Load")
def loads(output_format: FormatOption = OutputFormat.TABLE, workspace: WorkspaceOption = None) -> None:
    """List the loads, with their files and rows, and whether each still stands."""
    from fyke.records.migrating import is_current
    from fyke.resources import read_sql

    found = Workspace.at(workspace)
    found.require()
    is_current(found.records)
    with closing(open_database(found.records, read_only=True)) as records:
        print_result(records.execute(read_sql("list_loads.sql")), output_format)


@app.command(rich_help_panel="Load")
def unload(
    load_id: Annotated[int, typer.Argument(metavar="ID", help="The load, as `fyke loads` numbers it.")],
    workspace: WorkspaceOption = None,
    wait: WaitOption = 0,
) -> None:
    """Take a load back, and bring back the rows that it had replaced.

    Its rows are kept in the records' history and its files in the archive.
    """
    from fyke.loading import unloading

    changes = unloading.unload(Workspace.at(workspace), load_id, wait_seconds=wait)
    print_table(["table", "rows removed", "rows restored"], [(table, *counts) for table, counts in changes.items()])
    print(f"Took back load {load_id}. `fyke build` updates the estimates.")


@app.command(rich_help_panel="Look after the records")
def verify(workspace: WorkspaceOption = None, wait: WaitOption = 0) -> None:
    """Read every archived file again and compare each row with the records."""
    from fyke.records import verifying

    with progress() as report:
        result = verifying.verify(Workspace.at(workspace), wait_seconds=wait, progress=report)
    if result.faults:
        advice = "Once the archive is whole, `fyke restore` rebuilds the records from it."
        raise FykeError("\n".join([*result.faults, advice]))
    print(f"The records match the archive: {counted(result.n_rows, 'row')} from {counted(result.n_files, 'file')}.")


@app.command(rich_help_panel="Look after the records")
def restore(workspace: WorkspaceOption = None, wait: WaitOption = 0) -> None:
    """Rebuild records.duckdb from the archive alone. The old file, if any, goes to backups/."""
    from fyke.records import verifying

    found = Workspace.at(workspace)
    with progress() as report:
        backup = verifying.restore(found, wait_seconds=wait, progress=report)
    print(f"Rebuilt {found.records} from the archive." + (f" The old file is {backup}." if backup else ""))

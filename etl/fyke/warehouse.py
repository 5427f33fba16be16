"""Reading the published warehouse."""

import os

import duckdb

from fyke.database import Connection, open_database
from fyke.errors import FykeError
from fyke.workspace import Workspace


def connect(workspace: str | os.PathLike[str] | None = None) -> Connection:
    """A read-only DuckDB connection to a workspace's warehouse.

    The workspace is the named folder, else FYKE_WORKSPACE, else the current folder.
    """
    found = Workspace.at(workspace)
    if not found.warehouse.exists():
        found.require()
        raise FykeError(f"{found.root} has no warehouse yet. Run `fyke build` first.")
    try:
        return open_database(found.warehouse, read_only=True)
    except duckdb.Error as error:
        raise FykeError(
            f"Cannot open {found.warehouse}. If another program has it open for writing, close it "
            f"there or open it read-only; if the file is damaged, run `fyke build`.\n{error}"
        ) from error

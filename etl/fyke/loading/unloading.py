"""Taking a load back. Its rows move to the history schema, and those that it replaced return."""

from contextlib import closing

from fyke.database import Connection, scalar
from fyke.errors import FykeError
from fyke.loading.checks import refuse_broken_rows
from fyke.loading.committing import utc_now
from fyke.loading.outlook import define_outlook, start_outlook, write_outlook
from fyke.loading.scratch import open_scratch
from fyke.loading.species_names import index_species_names
from fyke.loading.staging import create_staged_table
from fyke.records.writing import sole_writer
from fyke.tables import INPUT_TABLES
from fyke.workspace import Workspace


def _require_standing(connection: Connection, load_id: int) -> None:
    found = connection.execute("select unloaded_at from records.loads where load_id = ?", [load_id]).fetchone()
    if found is None:
        raise FykeError(f"There is no load {load_id}. `fyke loads` lists them.")
    if found[0]:
        raise FykeError(f"Load {load_id} was already taken back, on {found[0]:%Y-%m-%d}.")


def _changes(connection: Connection, table: str) -> tuple[int, int]:
    """How many rows will go, and how many will come back."""
    now, then = (f"select source_id, source_row from {rows}" for rows in (f"records.main.{table}", table))
    return (
        scalar(connection, f"select count(*) from ({now} except all {then})"),
        scalar(connection, f"select count(*) from ({then} except all {now})"),
    )


def unload(
    workspace: Workspace, load_id: int, *, wait_seconds: float = 0, check_links: bool = True
) -> dict[str, tuple[int, int]]:
    """Returns the rows removed and the rows restored, by table."""
    with (
        sole_writer(workspace, wait_seconds),
        workspace.work_folder("load") as folder,
        closing(open_scratch(folder, workspace.records, writable=True)) as connection,
    ):
        _require_standing(connection, load_id)
        start_outlook(connection, unloading=load_id)
        for table in INPUT_TABLES.values():
            create_staged_table(connection, table)
            define_outlook(connection, table)
        if check_links:
            index_species_names(connection)
            advice = "Take those loads back first, or load a corrected file with --replace. Nothing was changed."
            refuse_broken_rows(connection, INPUT_TABLES.values(), advice)
        touched = scalar(connection, "select list(table_name) from records.load_sources where load_id = ?", [load_id])
        changes = {name: _changes(connection, name) for name in INPUT_TABLES if name in touched}
        connection.begin()
        connection.execute("update records.loads set unloaded_at = ? where load_id = ?", [utc_now(), load_id])
        connection.execute("insert into records.unloads select ?, max(load_id) from records.loads", [load_id])
        for name in changes:
            write_outlook(connection, INPUT_TABLES[name], rows_move=True)
        connection.commit()
    return changes

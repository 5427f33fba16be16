"""Swapping a finished warehouse in, whatever its readers are doing."""

import os
import time
from contextlib import suppress
from pathlib import Path

import duckdb

from fyke.building.previous import foreign_objects
from fyke.database import is_lock_conflict, open_database
from fyke.errors import FykeError
from fyke.files import log_of, replace_durably
from fyke.words import listed
from fyke.workspace import Workspace

RETRY_DELAYS = (0.25, 0.5, 1, 2, 4)  # seconds


def waiting_path(workspace: Workspace) -> Path:
    """Where a finished build stays when it could not be swapped in."""
    return workspace.root / "warehouse-waiting.duckdb"


def _has_writer(path: Path) -> bool:
    try:
        open_database(path, read_only=True).close()
    except duckdb.Error as error:
        return is_lock_conflict(error)
    return False


def _keep_held_file(workspace: Workspace) -> Path:
    """Gives the open file a second name, under which its writer's work survives and its lock can be seen."""
    kept = workspace.backup_path(workspace.warehouse.with_stem("warehouse-held"))
    try:
        for path, link in ((workspace.warehouse, kept), (log_of(workspace.warehouse), log_of(kept))):
            if path.exists():
                os.link(path, link)
    except OSError:
        return workspace.back_up(workspace.warehouse)
    return kept


def guard_log(workspace: Workspace) -> None:
    """Stops a program that still holds a replaced warehouse from writing into the new one.

    DuckDB finds its log by name, so that program's next write would be replayed into the new file. While
    there is such a program, the name is taken by a link to nowhere: reading works, and writing fails aloud.
    """
    log = log_of(workspace.warehouse)
    is_needed = any(map(_has_writer, workspace.backups.glob("warehouse-held-*.duckdb")))
    with suppress(OSError):
        if log.is_symlink() and not is_needed:
            log.unlink()
        elif is_needed and not os.path.lexists(log):
            log.symlink_to("close-the-old-warehouse/then-run-fyke-build")


def _swap(workspace: Workspace, built: Path) -> None:
    # The old file's log would be replayed into the new file, so it goes first, and returns if the swap fails.
    log, aside = log_of(workspace.warehouse), workspace.internal / "replaced.wal"
    if has_log := log.exists():
        log.replace(aside)
    try:
        guard_log(workspace)
        replace_durably(built, workspace.warehouse)
    except OSError:
        if has_log:
            aside.replace(log)
        raise
    aside.unlink(missing_ok=True)


def publish(workspace: Workspace, built: Path, folder: Path) -> list[str]:
    """Returns what the user should be told about the file that was replaced."""
    notes = []
    foreign = foreign_objects(workspace.warehouse, folder)
    # Windows does not replace an open file at all.
    is_held = os.name != "nt" and _has_writer(workspace.warehouse)
    if is_held or foreign:
        kept = _keep_held_file(workspace) if is_held else workspace.back_up(workspace.warehouse)
        if foreign:
            notes.append(
                f"The last warehouse held work that Fyke did not build: {listed(foreign, 30)}. That file is kept as "
                f"{kept}. To have a table rebuilt each time, put its SQL in {workspace.models}."
            )
        if is_held:
            notes.append(
                f"Another program has the last warehouse open for writing, and will show old numbers until it "
                f"reconnects (read-only is best). Its file is now {kept}."
            )
    for delay in (*RETRY_DELAYS, None):
        try:
            _swap(workspace, built)
            break
        except PermissionError:
            if delay is None:
                built.replace(waiting_path(workspace))
                raise FykeError(
                    f"The build finished, but the system will not replace {workspace.warehouse} while a program has "
                    f"it open. Close it there (R, DBeaver, Power BI), then run `fyke build` again: the finished "
                    f"build is kept as {waiting_path(workspace).name} and will be swapped in at once."
                ) from None
            time.sleep(delay)
    waiting_path(workspace).unlink(missing_ok=True)
    return notes

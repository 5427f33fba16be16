"""The one way in for commands that change a workspace."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from fyke.records.journal import update_journal
from fyke.records.migrating import prepare_records
from fyke.workspace import Workspace


@contextmanager
def sole_writer(workspace: Workspace, wait_seconds: float = 0) -> Iterator[None]:
    """Takes the lock, migrates the records if need be, and keeps the journal up to date."""
    workspace.require()
    with workspace.lock(wait_seconds):
        prepare_records(workspace)
        update_journal(workspace)
        yield
        # The change is committed by now, so a full disk must not make it look refused.
        with suppress(OSError):
            update_journal(workspace)

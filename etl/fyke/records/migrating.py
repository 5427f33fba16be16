"""Creating records.duckdb and bringing it up to this version's schema."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from fyke.database import is_lock_conflict, open_database, scalar
from fyke.errors import FykeError
from fyke.files import copy_database, log_of, replace_durably
from fyke.resources import PROJECT_ROOT
from fyke.workspace import Workspace

if TYPE_CHECKING:
    from sqlalchemy import Engine

MIGRATIONS = PROJECT_ROOT / "migrations"


def known_revisions() -> list[str]:
    """Oldest first. Read from the files' names, since Alembic is slow to import and seldom needed."""
    return sorted(path.name.partition("_")[0] for path in (MIGRATIONS / "versions").glob("[0-9]*.py"))


def engine_for(path: Path) -> "Engine":
    import sqlalchemy as sa

    return sa.create_engine(sa.URL.create("duckdb", database=str(path)), poolclass=sa.NullPool)


def upgrade(path: Path, revision: str = "head") -> None:
    """Migrates the file in place, creating it if need be."""
    from alembic import command
    from alembic.config import Config
    from sqlalchemy.exc import DBAPIError

    config = Config()
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    try:
        with engine_for(path).begin() as connection:
            config.attributes["connection"] = connection
            command.upgrade(config, revision)
    except DBAPIError as error:
        raise error.orig or error from None
    # Only the file itself is swapped in, and closing says nothing if its log could not be folded in.
    with closing(open_database(path)) as records:
        records.execute("checkpoint")


class UnreadableRecordsError(FykeError):
    """The file is damaged, or not Fyke's."""


@contextmanager
def explaining_lock(path: Path) -> Iterator[None]:
    try:
        yield
    except duckdb.IOException as error:
        if is_lock_conflict(error):
            raise FykeError(
                f"Another program, or another Fyke command, has {path} open. Close it there and try again. "
                f"Analysts should read warehouse.duckdb instead.\n{error}"
            ) from error
        raise UnreadableRecordsError(
            f"Cannot open {path}. If it is damaged, `fyke restore` rebuilds it from the archive.\n{error}"
        ) from error


def is_current(path: Path) -> bool:
    """Whether the file has this version's schema. Refuses one from a newer version, untouched."""
    with explaining_lock(path), closing(open_database(path, read_only=True)) as records:
        try:
            revision = scalar(records, "select version_num from alembic_version")
        except duckdb.CatalogException:
            raise UnreadableRecordsError(f"{path} was not made by Fyke. Move it away, or use another folder.") from None
    if revision not in known_revisions():
        raise FykeError(
            f"{path} was written by a newer Fyke (schema {revision}; this one knows up to "
            f"{known_revisions()[-1]}). Upgrade Fyke. Nothing was changed."
        )
    return revision == known_revisions()[-1]


def prepare_records(workspace: Workspace) -> None:
    """Creates or migrates the records aside, then swaps them in. The caller holds the lock."""
    exists = workspace.records.exists()
    if exists and is_current(workspace.records):
        return
    with workspace.work_folder("migration") as folder:
        aside = folder / workspace.records.name
        if exists:
            # A log left beside the old file would be replayed into the migrated one.
            with explaining_lock(workspace.records), closing(open_database(workspace.records)) as records:
                records.execute("checkpoint")
            copy_database(workspace.records, aside)
            workspace.back_up(workspace.records)
        upgrade(aside)
        log_of(workspace.records).unlink(missing_ok=True)
        replace_durably(aside, workspace.records)


def initialise(workspace: Workspace) -> bool:
    """Makes an empty workspace. False where there was one already, which is kept."""
    is_new = not workspace.records.exists()
    if is_new:
        workspace.refuse_lost_records()
    with workspace.lock():
        workspace.archive.mkdir(exist_ok=True)
        prepare_records(workspace)
    return is_new

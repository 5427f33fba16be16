"""A workspace: the folder that holds one agency's data."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from fyke.errors import FykeError
from fyke.files import copy_database, log_of, replacing


@dataclass(frozen=True)
class Workspace:
    root: Path

    @classmethod
    def at(cls, folder: str | os.PathLike[str] | None = None) -> "Workspace":
        """The named folder, else FYKE_WORKSPACE, else the current folder."""
        return cls(Path(folder or os.environ.get("FYKE_WORKSPACE") or ".").expanduser().resolve())

    @property
    def records(self) -> Path:
        return self.root / "records.duckdb"

    @property
    def warehouse(self) -> Path:
        return self.root / "warehouse.duckdb"

    @property
    def archive(self) -> Path:
        return self.root / "archive"

    @property
    def journal(self) -> Path:
        return self.archive / "journal"

    @property
    def models(self) -> Path:
        """An analyst's own dbt models."""
        return self.root / "models"

    @property
    def backups(self) -> Path:
        return self.root / "backups"

    @property
    def internal(self) -> Path:
        """Locks, logs and work in progress. Nothing in it is a record."""
        return self.root / ".fyke"

    def require(self) -> None:
        if not self.records.exists():
            self.refuse_lost_records()
            raise FykeError(
                f"{self.root} is not a Fyke workspace: it has no records.duckdb. "
                "Make one with `fyke init`, or name yours with --workspace."
            )

    def refuse_lost_records(self) -> None:
        """Starting afresh beside an old archive would number two loads alike."""
        if self.journal.is_dir():
            raise FykeError(f"{self.records} is missing. `fyke restore` rebuilds it from the archive.")

    def backup_path(self, database: Path) -> Path:
        self.backups.mkdir(exist_ok=True)
        return self.backups / f"{database.stem}-{datetime.now(UTC):%Y%m%dT%H%M%S%fZ}.duckdb"

    def back_up(self, database: Path) -> Path:
        backup = self.backup_path(database)
        with replacing(backup) as partial:
            copy_database(database, partial)
            if log_of(partial).exists():
                log_of(partial).replace(log_of(backup))
        return backup

    @contextmanager
    def lock(self, wait_seconds: float = 0) -> Iterator[None]:
        """Admits one writer at a time. The system frees the lock if its holder dies."""
        from filelock import FileLock, Timeout

        self.internal.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.internal / "writer.lock")
        try:
            lock.acquire(timeout=wait_seconds)
        except Timeout:
            raise FykeError(
                f"Another Fyke command is loading or building in {self.root}. "
                "Try again when it has finished, or add --wait SECONDS."
            ) from None
        try:
            yield
        finally:
            lock.release()

    @contextmanager
    def work_folder(self, name: str) -> Iterator[Path]:
        """An empty folder for the lock's holder, cleared of whatever a killed run left there."""
        folder = self.internal / name
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True, exist_ok=True)
        try:
            yield folder
        finally:
            shutil.rmtree(folder, ignore_errors=True)

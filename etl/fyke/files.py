"""Writing files so that a crash leaves the old one or the new one, never a part."""

import hashlib
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def replace_durably(source: Path, target: Path) -> None:
    with source.open("r+b") as file:
        os.fsync(file.fileno())
    source.replace(target)


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A path to write to, which takes the target's place only if the writing succeeds."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".partial-{target.name}")
    try:
        yield partial
        replace_durably(partial, target)
    finally:
        partial.unlink(missing_ok=True)


def log_of(database: Path) -> Path:
    """Where DuckDB keeps a database's write-ahead log."""
    return database.with_name(f"{database.name}.wal")


def copy_database(source: Path, target: Path) -> None:
    """Copies a DuckDB file together with the log that a live or killed writer may have beside it."""
    for original, copy in ((source, target), (log_of(source), log_of(target))):
        if original.exists():
            shutil.copyfile(original, copy)

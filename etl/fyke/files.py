"""Writing files so that a crash leaves the old one or the new one, never a part."""

import hashlib
import os
from pathlib import Path


def replace_durably(source: Path, target: Path) -> None:
    with source.open("r+b") as file:
        os.fsync(file.fileno())
    source.replace(target)


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()

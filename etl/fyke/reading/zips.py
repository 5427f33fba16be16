"""Unpacking zip files."""

import shutil
import zlib
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from zipfile import BadZipFile, ZipFile

from fyke.errors import FykeError
from fyke.reading import limits
from fyke.reading.grid import new_relation_name

# A password gives RuntimeError, and so does a method of packing that Python lacks.
ZIP_ERRORS = (BadZipFile, RuntimeError, EOFError, zlib.error)


def unpacked_size(package: ZipFile) -> int:
    """As declared, which is safe to trust: reading a member stops at its declared size."""
    return sum(member.file_size for member in package.infolist())


def unpack(path: Path, folder: Path, is_wanted: Callable[[PurePosixPath], bool]) -> list[tuple[str, Path]]:
    """Each wanted member's name and copy. Copies get names of our own, so none can land outside `folder`."""
    copies = []
    try:
        with ZipFile(path) as package:
            advice = "Unpack it and load the folder."
            limits.require_within(len(package.infolist()), limits.ZIP_MEMBERS, "files", advice)
            limits.require_within(unpacked_size(package), limits.ZIP_BYTES, "bytes when unpacked", advice)
            for member in sorted(package.infolist(), key=lambda member: member.filename):
                written = PurePosixPath(member.filename.replace("\\", "/"))
                name = PurePosixPath(*(part for part in written.parts if part.strip("/.")))
                if not member.is_dir() and is_wanted(name):
                    copy = folder / f"{new_relation_name('member')}{name.suffix.lower()}"
                    with package.open(member) as source, copy.open("wb") as target:
                        shutil.copyfileobj(source, target)
                    copies.append((str(name), copy))
    except ZIP_ERRORS as error:
        raise FykeError(
            "it cannot be unpacked: it is damaged, has a password, or is packed in an unusual way. "
            "Unpack it yourself and load the folder."
        ) from error
    return copies

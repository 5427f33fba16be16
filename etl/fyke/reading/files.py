"""Finding the files behind the paths that the user gave, and choosing a reader for each."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from fyke.database import Connection
from fyke.errors import FykeError, UsageError
from fyke.files import sha256_of
from fyke.reading.delimited import read_delimited
from fyke.reading.grid import Grid
from fyke.reading.options import ReadOptions
from fyke.reading.workbooks import read_workbook
from fyke.words import listed

Reader = Callable[[Connection, Path, ReadOptions, Path], Iterable[Grid]]

READERS: dict[str, Reader] = {
    **dict.fromkeys((".csv", ".tsv", ".txt"), read_delimited),
    **dict.fromkeys((".xlsx", ".xlsm", ".xls", ".ods"), read_workbook),
}


@dataclass(frozen=True)
class SourceFile:
    path: Path
    name: str  # as the user would know it: its own name, or its path within the folder given
    sha256: str


def _files_in(folder: Path) -> Iterator[Path]:
    for path in sorted(folder.rglob("*")):
        # Hidden files, and the lock files that Office leaves beside an open workbook.
        if path.is_file() and not any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts):
            yield path


def gather(paths: Sequence[Path], notes: list[str]) -> list[SourceFile]:
    found: dict[Path, str] = {}
    for path in paths:
        if path.is_dir():
            names = {file: file.relative_to(path).as_posix() for file in _files_in(path)}
            if others := [name for file, name in names.items() if file.suffix.lower() not in READERS]:
                notes.append(f"{path}: passed over what is not a data file: {listed(others)}.")
            found |= {file.resolve(): name for file, name in names.items() if file.suffix.lower() in READERS}
        elif not path.exists():
            raise UsageError(f"{path}: there is no such file or folder.")
        elif path.suffix.lower() not in READERS:
            raise FykeError(f"{path}: Fyke reads {listed(READERS, most=20)} files. Save it as one of those.")
        else:
            found[path.resolve()] = path.name
    if not found:
        raise FykeError(f"There are no data files in {listed(paths)}.")
    return [SourceFile(path, name, sha256_of(path)) for path, name in found.items()]


def read_grids(connection: Connection, file: SourceFile, options: ReadOptions, folder: Path) -> list[Grid]:
    """`folder` is for temporary files."""
    try:
        return list(READERS[file.path.suffix.lower()](connection, file.path, options, folder))
    except FykeError as error:
        raise FykeError(f"{file.name}: {error}") from error

"""Finding the files behind the paths that the user gave, and choosing a reader for each."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PurePath, PurePosixPath

from fyke.errors import FykeError, UsageError
from fyke.files import sha256_of
from fyke.reading import limits
from fyke.reading.access import read_access
from fyke.reading.dbase import read_dbase
from fyke.reading.delimited import read_delimited
from fyke.reading.grid import Grid, Reading
from fyke.reading.parquet import read_parquet
from fyke.reading.workbooks import read_workbook
from fyke.reading.zips import unpack
from fyke.words import listed
from fyke.workspace import Workspace

READERS: dict[str, Callable[[Path, Reading], Iterable[Grid]]] = {
    **dict.fromkeys((".csv", ".tsv", ".tab", ".txt"), read_delimited),
    **dict.fromkeys((".xlsx", ".xlsm", ".xls", ".ods"), read_workbook),
    **dict.fromkeys((".mdb", ".accdb"), read_access),
    ".dbf": read_dbase,
    ".parquet": read_parquet,
}
_ZIP = ".zip"
_PROSE = re.compile(r"(read.?me.*|licen[cs]e)\.txt", re.IGNORECASE)


@dataclass(frozen=True)
class SourceFile:
    path: Path
    name: str  # as the user would know it: its own name, or its path within the folder or zip file given
    sha256: str
    packed_in: "SourceFile | None" = None

    @property
    def base_name(self) -> str:
        return PurePosixPath(self.name).name


@contextmanager
def _naming(name: str) -> Iterator[None]:
    try:
        yield
    except FykeError as error:
        raise FykeError(f"{name}: {error}") from error


def _is_hidden(name: PurePath) -> bool:
    """Includes what macOS adds to a zip file, and the lock that Office leaves beside an open workbook."""
    return any(part.startswith((".", "~$", "__MACOSX")) for part in name.parts)


def _is_data(name: PurePath) -> bool:
    return name.suffix.lower() in READERS and not _PROSE.fullmatch(name.name)


def _note_others(place: object, others: list[str], notes: list[str]) -> None:
    if others:
        notes.append(f"{place}: passed over what is not a data file: {listed(others, 20)}.")


def _files_in(folder: Path, notes: list[str]) -> dict[Path, str]:
    paths = sorted(folder.rglob("*"))
    # A workspace's archive holds every version of every file, including those that were replaced.
    archives = {space.archive for path in paths if (space := Workspace(path.parent)).records == path}
    found, others = {}, []
    for path in paths:
        name = path.relative_to(folder)
        if path.is_file() and not _is_hidden(name) and path.parent not in archives:
            if _is_data(name) or name.suffix.lower() == _ZIP:
                found[path.resolve()] = name.as_posix()
            else:
                others.append(name.as_posix())
    _note_others(folder, others, notes)
    return found


def _members(package: SourceFile, folder: Path, notes: list[str]) -> list[SourceFile]:
    others = []

    def is_wanted(name: PurePosixPath) -> bool:
        if name.suffix.lower() == _ZIP and not _is_hidden(name):
            raise FykeError(f"it holds another zip file, {name}. Unpack it and load the folder.")
        if not _is_hidden(name) and not _is_data(name):
            others.append(str(name))
        return _is_data(name) and not _is_hidden(name)

    copies = unpack(package.path, folder, is_wanted)
    _note_others(package.name, others, notes)
    return [SourceFile(copy, f"{package.name}/{name}", sha256_of(copy), package) for name, copy in copies]


def _told_apart(names: dict[Path, str]) -> dict[Path, str]:
    """Files of one name from different folders become 2023/fish.csv and 2024/fish.csv."""
    for depth in range(2, max((len(path.parts) for path in names), default=0)):
        times_used = Counter(names.values())
        names = {
            path: "/".join(path.parts[1:][-depth:]) if times_used[name] > 1 else name for path, name in names.items()
        }
    return names


def gather(paths: Sequence[Path], notes: list[str], folder: Path | None = None) -> list[SourceFile]:
    """Zip files are unpacked into `folder`."""
    found: dict[Path, str] = {}
    for path in paths:
        if path.is_dir():
            found |= _files_in(path, notes)
        elif not path.is_file():
            raise UsageError(f"{path}: there is no such file or folder.")
        elif path.suffix.lower() not in (*READERS, _ZIP):
            raise FykeError(f"{path}: Fyke reads {listed([*READERS, _ZIP], most=20)} files. Save it as one of those.")
        else:
            found[path.resolve()] = path.name
    files = []
    for path, name in _told_apart(found).items():
        name = os.fsencode(name).decode(errors="replace")  # a name on disk need not be valid text
        with _naming(name):
            limits.require_within(path.stat().st_size, limits.FILE_BYTES, "bytes", "Split it by survey or by year.")
            file = SourceFile(path, name, sha256_of(path))
            if path.suffix.lower() != _ZIP:
                files.append(file)
            elif folder:
                files += _members(file, folder, notes)
            else:
                raise FykeError("unpack it, and name one of its files.")
    if not files:
        raise FykeError(f"There are no data files in {listed(paths)}.")
    return files


def read_grids(file: SourceFile, reading: Reading) -> list[Grid]:
    with _naming(file.name):
        return list(READERS[file.path.suffix.lower()](file.path, reading))

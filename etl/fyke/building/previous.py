"""Looking into the last warehouse, which a reader may hold open, may have written to, or may have damaged."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

import duckdb

from fyke.building.history import object_names
from fyke.building.inputs import BuildInputs
from fyke.database import Connection, is_lock_conflict, literal, open_database, scalar
from fyke.files import copy_database


@contextmanager
def previous_attached(connection: Connection, published: Path, folder: Path) -> Iterator[bool]:
    """Attaches it as `previous`, by way of a copy in `folder` if it is locked. False if it cannot be read."""
    try:
        try:
            connection.execute(f"attach {literal(published)} as previous (read_only)")
        except duckdb.Error as error:
            # A binder error means that this process itself has the file open.
            if not (is_lock_conflict(error) or isinstance(error, duckdb.BinderException)):
                raise
            copy_database(published, folder / "previous.duckdb")
            connection.execute(f"attach {literal(folder / 'previous.duckdb')} as previous (read_only)")
    except (duckdb.Error, OSError):
        yield False
        return
    try:
        yield True
    finally:
        connection.execute("detach previous")


def _from_last_build(connection: Connection, columns: str) -> object:
    try:
        return scalar(connection, f"select {columns} from previous.builds order by build_id desc limit 1")
    except duckdb.ProgrammingError:
        return None


def was_built_from(path: Path, inputs: BuildInputs, folder: Path) -> bool:
    with closing(open_database()) as connection, previous_attached(connection, path, folder) as is_readable:
        hashes = is_readable and _from_last_build(connection, "[records_hash, code_hash]")
        return hashes == [inputs.records_hash, inputs.code_hash]


def foreign_objects(path: Path, folder: Path) -> list[str]:
    """What is in the file that its build did not make."""
    with closing(open_database()) as connection, previous_attached(connection, path, folder) as is_readable:
        if not is_readable:
            return []
        built = _from_last_build(connection, "object_names")
        names = [
            name for name in object_names(connection, "previous") if not (isinstance(built, list) and name in built)
        ]
        return [name.removeprefix("main.") for name in names]

"""A load, and its rehearsal for `fyke check`."""

from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import duckdb

from fyke.console import Progress, quiet
from fyke.database import Connection, scalar
from fyke.errors import FykeError, UsageError
from fyke.files import copy_database
from fyke.loading.committing import commit_load
from fyke.loading.faults import Faults
from fyke.loading.fingerprints import sort_out_files
from fyke.loading.intake import Intake, files_to_read
from fyke.loading.preparation import Preparation
from fyke.loading.problem_file import problem_rows, require_safe_target, write_problem_file
from fyke.loading.request import LoadRequest, LoadResult
from fyke.loading.scratch import open_scratch
from fyke.loading.skipping import has_newly_skipped_rows
from fyke.reading.files import gather
from fyke.records.migrating import is_current, upgrade
from fyke.records.writing import sole_writer
from fyke.workspace import Workspace


def _require_standing(connection: Connection, load_id: int | None) -> None:
    query = f"from records.loads where load_id = {load_id} and unloaded_at is null"
    if load_id is not None and not connection.execute(query).fetchall():
        raise UsageError(f"No load {load_id} stands. `fyke loads` lists them.")


def _run(
    records: Path,
    workspace: Workspace | None,
    request: LoadRequest,
    folder: Path,
    result: LoadResult,
    progress: Progress,
) -> None:
    """With no workspace, stops short of writing."""
    if request.problems_file:
        require_safe_target(request.problems_file)
    files = files_to_read(gather(request.paths, result.notes, folder), request.mapping, result.notes)
    size = sum(file.path.stat().st_size for file in files)
    with closing(open_scratch(folder, records, writable=workspace is not None, input_bytes=size)) as connection:
        _require_standing(connection, request.replace_load)
        new, kept_sources = sort_out_files(connection, files, request, result.notes)
        faults = Faults()
        parts = Intake(request, folder, faults, result.notes, progress).read(connection, files, new)
        for part in parts:
            part.fingerprint = new[part.sheet.file]
        preparation = Preparation(connection, request, parts, kept_sources, faults, result)
        preparation.run(progress)
        if request.problems_file:
            write_problem_file(request.problems_file, [*faults.messages, *result.warnings], problem_rows(connection))
            result.notes.append(f"The list of problems is in {request.problems_file}.")
            files = [file for file in files if file.path != request.problems_file.resolve()]
        preparation.refuse_or_skip()
        if workspace and (any(result.rows.values()) or has_newly_skipped_rows(connection)):
            progress("Saving")
            commit_load(connection, workspace, request, files, parts)
            result.load_id = scalar(connection, "select getvariable('load_id')")


def _load(
    records: Path, workspace: Workspace | None, request: LoadRequest, folder: Path, progress: Progress
) -> LoadResult:
    result = LoadResult()
    try:
        _run(records, workspace, request, folder, result, progress)
    except FykeError as error:
        raise type(error)("\n".join([*result.notes, str(error), "Nothing was loaded."])) from error
    except (duckdb.DataError, duckdb.IntegrityError) as error:
        advice = "No check foresaw this value, which is a fault in Fyke: please report it. Nothing was loaded."
        raise FykeError("\n".join([*result.notes, str(error), advice])) from error
    return result


def load(
    workspace: Workspace, request: LoadRequest, *, wait_seconds: float = 0, progress: Progress = quiet
) -> LoadResult:
    """Loads everything or nothing."""
    with sole_writer(workspace, wait_seconds), workspace.work_folder("load") as folder:
        return _load(workspace.records, workspace, request, folder, progress)


def check(workspace: Workspace, request: LoadRequest, *, progress: Progress = quiet) -> LoadResult:
    """Says what `load` would, and changes nothing. Outside a workspace, checks against empty records."""
    with TemporaryDirectory(prefix="fyke-") as name:
        folder, records = Path(name), workspace.records
        if not records.exists() or not is_current(records):
            records = folder / records.name
            copy_database(workspace.records, records)
            upgrade(records)
        return _load(records, None, request, folder, progress)

"""Rebuilding the records from the archive, and checking the records against that."""

import shutil
from contextlib import closing, suppress
from dataclasses import dataclass, field
from pathlib import Path

import duckdb

from fyke.console import Progress, quiet
from fyke.database import literal, open_database, scalar
from fyke.errors import FykeError
from fyke.files import log_of, replace_durably, sha256_of
from fyke.loading.load import load
from fyke.loading.mapping import parse_mapping
from fyke.loading.request import LoadRequest
from fyke.loading.unloading import unload
from fyke.reading.options import ReadOptions
from fyke.records.journal import events_in_archive, events_in_records
from fyke.records.migrating import UnreadableRecordsError, initialise, is_current
from fyke.records.schema import HISTORY
from fyke.records.writing import sole_writer
from fyke.tables import INPUT_TABLES
from fyke.words import counted
from fyke.workspace import Workspace


@dataclass
class Verification:
    n_files: int = 0
    n_rows: int = 0
    faults: list[str] = field(default_factory=list)


def _archived(workspace: Workspace, sha256: str) -> Path | None:
    return next(workspace.archive.glob(f"{sha256}*"), None)


def _check_archive(workspace: Workspace, events: dict[str, dict]) -> Verification:
    names = {
        file["sha256"]: file["name"] for event in events.values() for file in event.get("options", {}).get("files", ())
    }
    result = Verification(n_files=len(names))
    for sha256, name in names.items():
        path = _archived(workspace, sha256)
        if path is None or sha256_of(path) != sha256:
            result.faults.append(
                f"The archived copy of {name} is {'altered' if path else 'missing'}. "
                f"Put the original back as archive/{sha256}{Path(name).suffix.lower()}."
            )
    return result


def _request_for(workspace: Workspace, event: dict, folder: Path) -> LoadRequest:
    """The load as it was asked for. Each file gets a folder of its own, since two may share a name."""
    options, folders = event["options"], []
    for index, file in enumerate(options["files"]):
        folders.append(folder / str(index))
        copy = folders[-1] / file["name"]
        if not copy.resolve().is_relative_to(folder.resolve()):
            raise FykeError(f"The journal's entry for load {event['load_id']} names a file outside its folder.")
        copy.parent.mkdir(parents=True)
        shutil.copyfile(_archived(workspace, file["sha256"]) or "", copy)
    return LoadRequest(
        tuple(folders),
        mapping=parse_mapping(options["mapping"], event["mapping"]) if event["mapping"] else None,
        reading=ReadOptions(**options["reading"]),
        **{name: options[name] for name in ("replace", "replace_load", "append", "skip_bad_rows")},
    )


def _replay(workspace: Workspace, events: dict[str, dict], copy: Workspace, progress: Progress) -> None:
    initialise(copy)
    for _, event in sorted(events.items()):
        progress(f"Replaying {event['event']} {event['load_id']}")
        try:
            if event["event"] == "unload":
                # Unloads with no load between them are not journalled in order, and passed the check once.
                unload(copy, event["load_id"], check_links=False)
                continue
            with copy.work_folder("files") as folder:
                if load(copy, _request_for(workspace, event, folder)).load_id != event["load_id"]:
                    raise FykeError("An earlier entry is missing from archive/journal.")
        except FykeError as error:
            raise FykeError(f"The archive does not replay at {event['event']} {event['load_id']}.\n{error}") from error
    with closing(open_database(copy.records)) as records:
        for event in events.values():
            records.execute(
                f"update loads set {event['event']}ed_at = ? where load_id = ?", [event["at"], event["load_id"]]
            )
            if version := event.get("fyke_version"):
                records.execute("update loads set fyke_version = ? where load_id = ?", [version, event["load_id"]])


def _compare(records: Path, replayed: Path, result: Verification) -> None:
    with closing(open_database(replayed)) as connection:
        connection.execute(f"attach {literal(records)} as stored (read_only)")
        for table in [f"{schema}.{name}" for name in INPUT_TABLES for schema in ("main", HISTORY)]:
            stored, fresh = (f"select * exclude (source_id) from {rows}" for rows in (f"stored.{table}", table))
            result.n_rows += scalar(connection, f"select count(*) from stored.{table}")
            differences = connection.execute(f"""
                select source_file, load_id, count(distinct source_row), min(source_row)
                from (({stored} except all {fresh}) union all ({fresh} except all {stored}))
                group by all order by all""").fetchall()
            result.faults += [
                f"{table.removeprefix('main.')}: {counted(n_rows, 'row')} from {file} (load {load_id}), "
                f"starting at row {row}, not as the archived file has it."
                for file, load_id, n_rows, row in differences
            ]


def verify(workspace: Workspace, *, wait_seconds: float = 0, progress: Progress = quiet) -> Verification:
    """Reads every archived file again, and compares every row with the records."""
    with sole_writer(workspace, wait_seconds), workspace.work_folder("verify") as folder:
        events, journal = events_in_records(workspace), events_in_archive(workspace)
        result = _check_archive(workspace, events)
        result.faults += [
            f"archive/journal/{name} does not match the records' own list of loads."
            for name, event in journal.items()
            if events.get(name) != event
        ]
        if not result.faults:
            _replay(workspace, events, Workspace(folder), progress)
            _compare(workspace.records, Workspace(folder).records, result)
    return result


def restore(workspace: Workspace, *, wait_seconds: float = 0, progress: Progress = quiet) -> Path | None:
    """Rebuilds records.duckdb from the archive alone. Returns where the old file was put, if there was one."""
    events = events_in_archive(workspace)
    if not events:
        raise FykeError(f"{workspace.archive} has no journal, so there is nothing to rebuild the records from.")
    with workspace.lock(wait_seconds), workspace.work_folder("verify") as folder:
        # Damaged records are what this is for, but those of a newer Fyke must stay untouched.
        with suppress(duckdb.Error, UnreadableRecordsError):
            is_current(workspace.records)
        if faults := _check_archive(workspace, events).faults:
            raise FykeError("\n".join([*faults, "Nothing was changed."]))
        _replay(workspace, events, Workspace(folder), progress)
        backup = workspace.back_up(workspace.records) if workspace.records.exists() else None
        log_of(workspace.records).unlink(missing_ok=True)
        replace_durably(Workspace(folder).records, workspace.records)
    return backup

"""A load, and its rehearsal for `fyke check`."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from fyke.console import Progress, quiet
from fyke.database import Connection, scalar
from fyke.errors import FykeError, UsageError
from fyke.loading.checks import check_new_rows, refuse_broken_rows
from fyke.loading.committing import columns_given, commit_load
from fyke.loading.intake import read_parts, sort_out_files
from fyke.loading.outlook import define_outlook, start_outlook
from fyke.loading.parts import Part
from fyke.loading.problems import count_bad_rows, create_problem_list, describe_problems
from fyke.loading.reloading import Overlap, settle_overlaps
from fyke.loading.request import LoadRequest, LoadResult
from fyke.loading.scratch import open_scratch
from fyke.loading.settings_check import check_settings
from fyke.loading.skipping import drop_bad_rows, keep_bad_rows
from fyke.loading.species_names import index_species_names
from fyke.loading.staging import create_staged_table, stage
from fyke.reading.files import gather
from fyke.records.migrating import copy_records, is_current, prepare_records, upgrade
from fyke.tables import INPUT_TABLES, core
from fyke.tables.declaration import InputTable
from fyke.words import counted
from fyke.workspace import Workspace


class _Preparation:
    """Stages and checks the parts of one load, table by table, without writing to the records."""

    def __init__(
        self,
        connection: Connection,
        request: LoadRequest,
        parts: list[Part],
        kept_sources: set[int],
        result: LoadResult,
    ) -> None:
        self.connection, self.request, self.parts = connection, request, parts
        self.kept_sources, self.result = kept_sources, result
        self.faults: list[str] = []
        self.identical: list[Overlap] = []

    def run(self, faults: list[str], progress: Progress) -> None:
        self.faults = faults
        self._number_parts()
        for table in INPUT_TABLES.values():
            create_staged_table(self.connection, table)
            define_outlook(self.connection, table)
            if parts := [part for part in self.parts if part.table is table]:
                progress(f"Checking {table.name}")
                self._prepare_table(table, parts)
            if table is core.SPECIES:
                index_species_names(self.connection)
        self._refuse_or_skip()

    def _number_parts(self) -> None:
        connection = self.connection
        start_outlook(connection)
        create_problem_list(connection)
        connection.execute("""
            set variable load_id = (select coalesce(max(load_id), 0) + 1 from records.loads);
            create table new_skipped_rows as from records.skipped_rows limit 0""")
        first_id = scalar(connection, "select coalesce(max(source_id), 0) + 1 from records.load_sources")
        for source_id, part in enumerate(self.parts, first_id):
            part.source_id = source_id
            connection.execute("insert into all_sources values (?, ?)", [source_id, columns_given(part)])
            connection.execute(
                "insert into parts values (?, ?, ?, ?)",
                [source_id, part.table.name, part.sheet.file.name, part.sheet.grid.sheet],
            )
            connection.execute(
                "insert into header_names select ?, unnest(?), unnest(?)",
                [source_id, list(part.headers), list(part.headers.values())],
            )

    @contextmanager
    def _collecting_faults(self) -> Iterator[None]:
        try:
            yield
        except FykeError as error:
            self.faults.append(str(error))

    def _prepare_table(self, table: InputTable, parts: list[Part]) -> None:
        connection, request = self.connection, self.request
        n_faults = len(self.faults)
        for part in parts:
            with self._collecting_faults():
                stage(connection, part)
        if table is core.SETTINGS:
            check_settings(connection)
        if request.skip_bad_rows:
            drop_bad_rows(connection, table.name)
        if table.scope:
            with self._collecting_faults():
                self.identical += settle_overlaps(connection, table, request, self.kept_sources, self.result.notes)
        # After a file was refused whole, links to its rows and clashes of keys would only be echoes.
        is_linked = any(self._is_missing(link.table) for link in table.links)
        if len(self.faults) == n_faults and not is_linked:
            check_new_rows(connection, table)
            # Dropping a row can strand another of the same table.
            while request.skip_bad_rows and drop_bad_rows(connection, table.name):
                check_new_rows(connection, table)
        self.result.rows[table.name] = scalar(connection, f"select count(*) from staged.{table.name}")

    def _is_missing(self, table: str) -> bool:
        return bool(self.faults) and not self.result.rows.get(table)

    def _refuse_or_skip(self) -> None:
        connection, result = self.connection, self.result
        n_bad = count_bad_rows(connection)
        if n_bad and (self.faults or not self.request.skip_bad_rows):
            advice = "Correct them and load again, or add --skip-bad-rows to load the rest."
            self.faults += [
                describe_problems(connection),
                f"{counted(n_bad, 'row')} cannot be loaded. {advice}",
            ]
        if self.faults:
            raise FykeError("\n".join(self.faults))
        if (
            self.request.append
            and self.identical
            and not any(n for name, n in result.rows.items() if INPUT_TABLES[name].scope)
        ):
            first = self.identical[0]
            raise FykeError(
                f"{first.new_file} repeats the rows of {first.earlier}, so appending would count them twice."
            )
        is_replacing = scalar(connection, "select count(*) from new_replacements")
        refuse_broken_rows(
            connection,
            INPUT_TABLES.values() if is_replacing else core.TABLES,
            "Load their corrected files in the same command, or take them back first with `fyke unload`.",
        )
        if n_bad:
            result.n_skipped = n_bad
            result.notes.append(describe_problems(connection))
            for part in self.parts:
                keep_bad_rows(connection, part)


def _load(
    records: Path, workspace: Workspace | None, request: LoadRequest, folder: Path, progress: Progress
) -> LoadResult:
    """With no workspace, stops short of writing."""
    result = LoadResult()
    try:
        files = gather(request.paths, result.notes)
        with closing(open_scratch(folder, records)) as connection:
            query = "select count(*) from records.loads where load_id = ? and unloaded_at is null"
            if request.replace_load is not None and not scalar(connection, query, [request.replace_load]):
                raise UsageError(f"No load {request.replace_load} stands. `fyke loads` lists them.")
            new, kept_sources = sort_out_files(connection, files, request, result.notes)
        if not new:
            return result
        parts, faults = read_parts(files, new, request, folder, result.notes, progress)
        with closing(open_scratch(folder, records, writable=workspace is not None)) as connection:
            _Preparation(connection, request, parts, kept_sources, result).run(faults, progress)
            if workspace and (any(result.rows.values()) or result.n_skipped):
                progress("Saving")
                mapped = request.mapping.files.values() if request.mapping else ()
                read = [file for file in files if any(item.matches(file) for item in mapped)] or new
                commit_load(connection, workspace, request, read, parts)
                result.load_id = scalar(connection, "select getvariable('load_id')")
    except FykeError as error:
        raise type(error)("\n".join([*result.notes, str(error), "Nothing was loaded."])) from error
    return result


def load(
    workspace: Workspace, request: LoadRequest, *, wait_seconds: float = 0, progress: Progress = quiet
) -> LoadResult:
    """Loads everything or nothing."""
    workspace.require()
    with workspace.lock(wait_seconds), workspace.work_folder("load") as folder:
        prepare_records(workspace)
        return _load(workspace.records, workspace, request, folder, progress)


def check(workspace: Workspace, request: LoadRequest, *, progress: Progress = quiet) -> LoadResult:
    """Says what `load` would, and changes nothing. Outside a workspace, checks against empty records."""
    with TemporaryDirectory(prefix="fyke-") as name:
        folder, records = Path(name), workspace.records
        if not records.exists() or not is_current(records):
            records = folder / records.name
            copy_records(workspace.records, records)
            upgrade(records)
        return _load(records, None, request, folder, progress)

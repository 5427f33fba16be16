"""From the paths that the user gave to parts: which files are new, and which table each sheet fills."""

import hashlib
from contextlib import closing
from dataclasses import astuple
from pathlib import Path

from fyke.console import Progress
from fyke.database import Connection
from fyke.errors import FykeError
from fyke.loading.mapped_parts import map_sheets, mentions
from fyke.loading.mapping import Mapping
from fyke.loading.parts import Part, choose_table, part_from_sheet
from fyke.loading.request import LoadRequest
from fyke.loading.scratch import open_scratch
from fyke.reading.files import SourceFile
from fyke.reading.sheets import Sheet, read_sheets
from fyke.tables import INPUT_TABLES
from fyke.words import counted, listed

_KNOWN_HEADERS = {header for table in INPUT_TABLES.values() for header in table.headers}


def fingerprint(file: SourceFile, files: list[SourceFile], request: LoadRequest) -> str:
    """Equal for two files that are bound to give the same rows."""
    inputs: list[object] = [file.sha256, *(str(option) for option in astuple(request.reading) if option)]
    if mapping := request.mapping:
        own = [name for name, mapped in mapping.files.items() if mapped.matches(file)]
        sql = " ".join(step.sql or "" for step in mapping.steps if step.file in own)
        joined = [mapped for name, mapped in mapping.files.items() if name not in own and mentions(sql, name)]
        inputs += [mapping.text, own, mentions(sql, "source_file") and file.name]
        inputs += sorted(other.sha256 for other in files if any(mapped.matches(other) for mapped in joined))
    return hashlib.sha256(repr(inputs).encode()).hexdigest()


def sort_out_files(
    connection: Connection, files: list[SourceFile], request: LoadRequest, notes: list[str]
) -> tuple[list[SourceFile], set[int]]:
    """The files to read, and the sources of those that are already loaded and can be left alone."""
    prints = {file: fingerprint(file, files, request) for file in files}
    current = " union all ".join(f"select source_id from records.main.{name}" for name in INPUT_TABLES)
    rows = connection.execute(
        f"""with given as (
            from records.load_sources
            where fingerprint in ? and load_id in (select load_id from records.loads where unloaded_at is null)
        ),
        standing as (select source_id, count(*) as n from ({current}) semi join given using (source_id) group by all)
        select fingerprint, max(load_id), list(source_id), coalesce(sum(n), 0), sum(n_rows),
            bool_or(source_id in (select source_id from records.skipped_rows)),
            bool_or(exists (from given as later where later.table_name = given.table_name and later.load_id > given.load_id
                and later.fingerprint != given.fingerprint))
        from given left join standing using (source_id) group by all""",
        [list(prints.values())],
    ).fetchall()
    earlier = {row[0]: row[1:] for row in rows}
    new: dict[str, SourceFile] = {}
    kept_sources: set[int] = set()
    for file, own in prints.items():
        if own in new:
            notes.append(f"{file.name} is a copy of {new[own].name}, and is read once.")
            continue
        if own in earlier:
            load_id, sources, n_standing, n_rows, had_bad_rows, is_followed = earlier[own]
            # A folder may hold both a file and its correction; loading it again must not undo that.
            is_wanted_back = not is_followed and (
                n_standing == 0 or (request.replaces and (had_bad_rows or n_standing < n_rows))
            )
            if not is_wanted_back:
                since = (
                    f" Later loads replaced {counted(n_rows - n_standing, 'row')} of it." if n_standing < n_rows else ""
                )
                notes.append(f"{file.name} is already loaded (load {load_id}).{since}")
                kept_sources.update(sources)
                continue
        new[own] = file
    return list(new.values()), kept_sources


def _plain_parts(
    connection: Connection, file: SourceFile, request: LoadRequest, folder: Path, notes: list[str]
) -> list[Part]:
    sheets = read_sheets(connection, file, request.reading, folder, _KNOWN_HEADERS)
    tables = [choose_table(sheet) for sheet in sheets]
    if not sheets:
        raise FykeError(f"{file.name} is empty. Check that it was saved whole, or leave it out.")
    if not any(tables):
        raise FykeError(
            f"{sheets[0].place}: neither its name nor its columns ({listed(filter(None, sheets[0].headers), 12)}) match "
            f"an input table. Name it after one ({listed(INPUT_TABLES, 30)}), or load it with --mapping."
        )
    notes += [
        f"{sheet.place}: not loaded, as it matches no input table."
        for sheet, table in zip(sheets, tables, strict=True)
        if not table
    ]
    return [part_from_sheet(sheet, table, notes) for sheet, table in zip(sheets, tables, strict=True) if table]


def _mapped_sheets(
    connection: Connection,
    mapping: Mapping,
    files: list[SourceFile],
    request: LoadRequest,
    folder: Path,
    notes: list[str],
) -> dict[str, list[Sheet]]:
    sheets: dict[str, list[Sheet]] = {}
    for name, mapped in mapping.files.items():
        sheets[name] = []
        for file in filter(mapped.matches, files):
            found = read_sheets(connection, file, mapped.options(request.reading), folder)
            if not found:
                raise FykeError(f"{file.name} is empty. Check that it was saved whole, or leave it out.")
            if len(found) > 1:
                raise FykeError(
                    f"{file.name} has several sheets ({listed(sheet.grid.sheet for sheet in found)}). "
                    f"Name one with `sheet:` under files.{name} in {mapping.name}."
                )
            sheets[name] += found
    unmatched = [file.name for file in files if not any(mapped.matches(file) for mapped in mapping.files.values())]
    if len(unmatched) == len(files):
        patterns = [pattern for mapped in mapping.files.values() for pattern in mapped.patterns]
        raise FykeError(f"{mapping.name} reads files named {listed(patterns)}, and was given {listed(unmatched)}.")
    if unmatched:
        notes.append(f"Not loaded, as {mapping.name} does not mention them: {listed(unmatched, 30)}.")
    return sheets


def read_parts(
    files: list[SourceFile],
    new: list[SourceFile],
    request: LoadRequest,
    folder: Path,
    notes: list[str],
    progress: Progress,
) -> tuple[list[Part], list[str]]:
    """The parts of the `new` files, and what is wrong with any file as a whole."""
    parts: list[Part] = []
    faults: list[str] = []
    with closing(open_scratch(folder)) as connection:
        if request.mapping:
            progress(f"Reading through {request.mapping.name}")
            sheets = _mapped_sheets(connection, request.mapping, files, request, folder, notes)
            wanted = [sheet for members in sheets.values() for sheet in members if sheet.file in new]
            # From here on this connection, and so the mapping's SQL, reaches nothing but the sheets just read.
            connection.execute(
                "set enable_external_access = false; set python_enable_replacements = false; set lock_configuration = true"
            )
            parts = map_sheets(connection, request.mapping, sheets, wanted, notes)
        else:
            for file in new:
                progress(f"Reading {file.name}")
                try:
                    parts += _plain_parts(connection, file, request, folder, notes)
                except FykeError as error:
                    faults.append(str(error))
    for part in parts:
        part.fingerprint = fingerprint(part.sheet.file, files, request)
    return parts, faults

"""From files to parts, with or without a mapping."""

from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from fyke.console import Progress
from fyke.database import Connection
from fyke.errors import FykeError
from fyke.loading.columns import known_spellings
from fyke.loading.faults import Faults
from fyke.loading.mapped_parts import SheetMapper
from fyke.loading.mapping import MappedFile, Mapping
from fyke.loading.matching import choose_table, is_help_sheet, table_named_in
from fyke.loading.parts import Part, part_from_sheet
from fyke.loading.problem_file import is_problem_header
from fyke.loading.request import WARNING, LoadRequest
from fyke.loading.scratch import sandbox, shut_off
from fyke.reading.files import SourceFile
from fyke.reading.options import ReadOptions
from fyke.reading.sheets import Sheet, read_sheets
from fyke.tables import INPUT_TABLES
from fyke.words import listed


def files_to_read(files: list[SourceFile], mapping: Mapping | None, notes: list[str]) -> list[SourceFile]:
    """With a mapping, only the files that it names."""
    if mapping is None:
        return files
    named = [file for file in files if any(mapped.matches(file) for mapped in mapping.files.values())]
    others = [file.name for file in files if file not in named]
    if not named:
        patterns = dict.fromkeys(pattern for mapped in mapping.files.values() for pattern in mapped.patterns)
        raise FykeError(f"{mapping.name} reads files named {listed(patterns)}, and was given {listed(others)}.")
    if others:
        notes.append(f"Not loaded, as {mapping.name} does not mention them: {listed(others, 30)}.")
    return named


@dataclass
class Intake:
    """Reads files into the scratch database, and collects what is wrong with any as a whole."""

    request: LoadRequest
    folder: Path
    faults: Faults
    notes: list[str]
    progress: Progress

    def read(self, scratch: Connection, files: list[SourceFile], new: Collection[SourceFile]) -> list[Part]:
        """The parts of the `new` files. A mapping may join the others to them."""
        if self.request.mapping and new:
            with sandbox(scratch, self.folder) as connection:
                return self._mapped_parts(connection, self.request.mapping, files, new)
        parts: list[Part] = []
        for file in new:
            likely = table_named_in(file.base_name)
            with self.faults.collecting(*[likely.name] if likely else []):
                parts += self._plain_parts(scratch, file)
        return parts

    def _sheets(
        self, connection: Connection, file: SourceFile, options: ReadOptions, known: Collection[str]
    ) -> list[Sheet]:
        self.progress(f"Reading {file.name}" + (f", {options.sheet}" if options.sheet else ""))
        sheets = read_sheets(connection, file, options, self.folder, known)
        self.notes += [f"{sheet.place}: {note}" for sheet in sheets for note in sheet.grid.notes]
        if not sheets:
            raise FykeError(f"{file.name} is empty. Check that it was saved whole, or leave it out.")
        shown = [sheet for sheet in sheets if not sheet.grid.is_hidden] or sheets
        for sheet in sheets:
            if sheet not in shown and choose_table(sheet, is_only_sheet=False):
                self.notes.append(f"{WARNING}{sheet.place} is hidden, and is not loaded. Unhide it if it should be.")
        return shown

    def _plain_parts(self, connection: Connection, file: SourceFile) -> list[Part]:
        sheets = self._sheets(connection, file, self.request.reading, known_spellings())
        if is_problem_header(sheets[0].headers):
            self.notes.append(f"{file.name}: passed over, as it is a list of problems.")
            return []
        tables = {sheet: choose_table(sheet, is_only_sheet=len(sheets) == 1) for sheet in sheets}
        if not any(tables.values()):
            columns = listed(filter(None, sheets[0].headers), 12)
            raise FykeError(
                f"{sheets[0].place}: neither its name nor its columns ({columns}) match an input table. "
                f"Name it after one ({listed(INPUT_TABLES, 30)}), load it with --mapping, or leave it out."
            )
        if others := [sheet.grid.sheet for sheet, table in tables.items() if not table and not is_help_sheet(sheet)]:
            self.notes.append(f"{file.name}: sheets not loaded, as they are not input tables: {listed(others, 100)}.")
        parts: list[Part] = []
        for sheet, table in tables.items():
            if table:
                with self.faults.collecting(table.name):
                    parts += filter(None, [part_from_sheet(connection, sheet, table, self.notes)])
        return parts

    def _mapped_sheet(self, connection: Connection, mapping: Mapping, mapped: MappedFile, file: SourceFile) -> Sheet:
        options = mapped.options(self.request.reading)
        sheets = self._sheets(connection, file, options, mapping.likely_columns(mapped.name))
        if len(sheets) > 1:
            raise FykeError(
                f"{file.name} has several sheets ({listed((sheet.grid.sheet for sheet in sheets), 40)}). "
                f"Name one with `sheet:` under files.{mapped.name} in {mapping.name}."
            )
        return sheets[0]

    def _mapped_parts(
        self, connection: Connection, mapping: Mapping, files: list[SourceFile], new: Collection[SourceFile]
    ) -> list[Part]:
        sheets: dict[str, list[Sheet]] = {name: [] for name in mapping.files}
        for name, mapped in mapping.files.items():
            for file in filter(mapped.matches, files):
                with self.faults.collecting():
                    sheets[name].append(self._mapped_sheet(connection, mapping, mapped, file))
        if self.faults.messages:
            return []
        self.progress(f"Applying {mapping.name}")
        shut_off(connection)
        mapper = SheetMapper(connection, mapping, sheets, self.faults, self.notes)
        wanted = [(name, sheet) for name, own in sheets.items() for sheet in own if sheet.file in new]
        return [part for name, sheet in wanted for part in mapper.map(name, sheet)]

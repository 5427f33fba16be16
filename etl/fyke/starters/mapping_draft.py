"""A first draft of a mapping, from a file's own columns."""

import glob
import json
import tempfile
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path

from fyke.database import Connection
from fyke.errors import FykeError
from fyke.loading.mapped_parts import column_names
from fyke.loading.scratch import open_scratch
from fyke.reading.files import gather
from fyke.reading.options import ReadOptions
from fyke.reading.sheets import Sheet, header_key, read_sheets
from fyke.starters.column_guesses import guess_columns, guess_table
from fyke.tables.declaration import InputTable

_PREAMBLE = """\
# A draft. Check each guess, finish the lines that are commented out, then run: fyke check FILE --mapping THIS.yml
# Where renaming is not enough (a date in three columns, efforts repeated on fish rows), put in its place
#   sql: select source_row, ... from <the file's name below>"""


def _quoted(text: str) -> str:
    """A YAML string, on one line whatever the file held."""
    return json.dumps(text, ensure_ascii=not text.isprintable())


def _samples(connection: Connection, sheet: Sheet) -> list[str]:
    """A few values from the top of each column."""
    lists = ", ".join(
        f"list(distinct left(clean(c{index}), 24)) filter (clean(c{index}) is not null)"
        for index in range(len(sheet.headers))
    )
    (row,) = connection.execute(f"select {lists} from (from {sheet.rows} order by source_row limit 200)").fetchall()
    return [", ".join(map(_quoted, sorted(values)[:3])) if values else "blank at the top" for values in row]


def _file_lines(name: str, sheet: Sheet) -> Iterator[str]:
    yield f"  {name}:"
    yield f"    match: {_quoted(glob.escape(Path(sheet.file.name).name))}"
    if sheet.grid.sheet:
        yield f"    sheet: {_quoted(sheet.grid.sheet)}"
    yield f"    header_row: {sheet.header_row}"
    if sheet.options.encoding:
        yield f"    encoding: {_quoted(sheet.options.encoding)}"


def _step_lines(name: str, samples: dict[str, str], table: InputTable) -> Iterator[str]:
    guesses = guess_columns(list(samples), table)
    placed = {table.field(guess.column).name for guess in guesses.values() if guess.column}
    yield f"    - file: {name}"
    yield f"      {'' if placed else '# '}rename:"
    for header, guess in sorted(guesses.items(), key=lambda item: (not item[1].column, not item[1].candidates)):
        target = guess.column or " or ".join(guess.candidates) or "?"
        yield f"        {'' if guess.column else '# '}{_quoted(header)}: {target}  # {samples[header]}"
    if "length_type" in table.columns and any({"fork", "fl"} & set(header_key(text).split("_")) for text in samples):
        yield "      # Lengths are read as total lengths. For fork lengths, add `length_type: fork` under `values:`."
    if missing := [field for field in table.fields if field.required and field.name not in placed]:
        yield "      # Still required. Rename a column to each, or give it one value for the whole file:"
        yield "      # values:"
        yield from (f"      #   {' or '.join(field.headers)}: ?  # {field.description}" for field in missing)
    others = ", ".join(field.name for field in table.fields if not field.required and field.name not in placed)
    if others:
        yield f"      # Optional: {others}"


def draft_mapping(paths: list[Path], options: ReadOptions, table: InputTable | None, notes: list[str]) -> str:
    """Each sheet is mapped to `table`, or else to the one that its columns fit best."""
    files: dict[str, list[str]] = {}
    steps: dict[str, list[str]] = {}
    with tempfile.TemporaryDirectory() as folder, closing(open_scratch(Path(folder))) as connection:
        for file in gather(paths, notes):
            for sheet in read_sheets(connection, file, options, Path(folder)):
                columns = zip(column_names(sheet), sheet.headers, _samples(connection, sheet), strict=True)
                samples = {column: sample for column, header, sample in columns if header}
                stem = header_key(f"{Path(file.name).stem} {sheet.grid.sheet or ''}")
                chosen = table or guess_table(list(samples), stem)
                name = f"file_{stem}" if f"file_{stem}" not in files else f"file_{stem}_{len(files)}"
                files[name] = list(_file_lines(name, sheet))
                steps.setdefault(chosen.name, []).extend(_step_lines(name, samples, chosen))
                if not table:
                    notes.append(f"{sheet.place}: drafted as {chosen.name}. --table chooses another.")
    if not files:
        raise FykeError("There is no header to draft from: the file is empty. Check that it was saved whole.")
    lines = [_PREAMBLE, "", "files:", *(line for entry in files.values() for line in entry), "", "tables:"]
    for name, entries in steps.items():
        lines += [f"  {name}:", *entries]
    return "\n".join(lines) + "\n"

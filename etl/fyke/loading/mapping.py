"""Reading a mapping file, which says how an agency's own layout becomes Fyke's input tables."""

from collections.abc import Collection
from dataclasses import dataclass, field, fields, replace
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Any

import yaml

from fyke.errors import FykeError, UsageError
from fyke.reading.files import SourceFile
from fyke.reading.options import DateOrder, DecimalMark, ReadOptions
from fyke.resources import PROJECT_ROOT
from fyke.tables import INPUT_TABLES
from fyke.words import listed, suggestion

BUNDLED_MAPPINGS = PROJECT_ROOT / "examples" / "mappings"


@dataclass(frozen=True)
class MappedFile:
    name: str  # what the mapping's SQL calls it
    patterns: tuple[str, ...]
    reading: dict[str, Any]

    def matches(self, file: SourceFile) -> bool:
        names = (file.name.lower(), file.path.name.lower())
        return any(fnmatchcase(name, pattern.lower()) for name in names for pattern in self.patterns)

    def options(self, given: ReadOptions) -> ReadOptions:
        return replace(given, **self.reading)


@dataclass(frozen=True)
class Step:
    """How one file fills one table: by `sql`, or else by `rename` and constant `values`."""

    table: str
    file: str
    sql: str | None = None
    rename: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Mapping:
    name: str
    text: str
    files: dict[str, MappedFile]
    steps: tuple[Step, ...]


def _section(value: object, where: str, allowed: Collection[str] | None = None) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise FykeError(f"{where} should be lines of `name: value`; found {value!r}.")
    for key in value:
        if allowed is not None and key not in allowed:
            raise FykeError(
                f"{where} has '{key}', which is not one of {listed(allowed, 30)}.{suggestion(key, allowed)}"
            )
    return value


def _text(value: object, where: str) -> str:
    if not isinstance(value, str):
        raise FykeError(f"{where} should be text; found {value!r}.")
    return value


def _texts(value: object, where: str) -> tuple[str, ...]:
    return tuple(_text(item, where) for item in (value if isinstance(value, list) else [value]))


def _mapped_file(name: str, entry: object) -> MappedFile:
    where = f"files.{name}"
    given = _section(entry or {}, where, ["match", *(option.name for option in fields(ReadOptions))])
    converters: dict[str, Any] = {"header_row": int, "date_order": DateOrder, "decimal": DecimalMark}
    reading: dict[str, Any] = {}
    for key, value in given.items():
        try:
            if key == "nulls":
                reading[key] = _texts(value, f"{where}.{key}")
            elif key != "match":
                reading[key] = converters.get(key, str)(_text(value, f"{where}.{key}"))
        except ValueError:
            expected = "a row number" if key == "header_row" else f"one of {listed(converters[key])}"
            raise FykeError(f"{where}.{key} should be {expected}; found '{value}'.") from None
    return MappedFile(name, _texts(given.get("match", "*"), f"{where}.match"), reading)


def _step(table: str, entry: object, files: Collection[str]) -> Step:
    where = f"tables.{table}"
    given = _section(entry or {}, where, ["file", "sql", "rename", "values"])
    file = _text(given.get("file", next(iter(files)) if len(files) == 1 else ""), f"{where}.file")
    if file not in files:
        raise FykeError(f"{where} needs `file:` to name one of {listed(files)}; found '{file}'.")
    if "sql" in given and given.keys() & {"rename", "values"}:
        raise FykeError(f"{where} has both sql and rename or values. Use one or the other.")
    rename, values = (
        {
            key: _text(value, f"{where}.{name}.{key}")
            for key, value in _section(given.get(name, {}), f"{where}.{name}").items()
        }
        for name in ("rename", "values")
    )
    _section(dict.fromkeys([*rename.values(), *values]), where, INPUT_TABLES[table].headers)
    return Step(table, file, _text(given["sql"], f"{where}.sql") if "sql" in given else None, rename, values)


def parse_mapping(name: str, text: str) -> Mapping:
    try:
        # The base loader keeps every value as text, so that the code 078 and the word no stay as written.
        document = _section(yaml.load(text, yaml.BaseLoader), "the mapping", ["description", "files", "tables"])
        files = {key: _mapped_file(key, entry) for key, entry in _section(document.get("files"), "files").items()}
        steps = tuple(
            _step(table, entry, files)
            for table, entries in _section(document.get("tables"), "tables", INPUT_TABLES).items()
            for entry in (entries if isinstance(entries, list) else [entries])
        )
    except yaml.YAMLError as error:
        raise FykeError(f"{name} is not valid YAML. {error}") from error
    except FykeError as error:
        raise FykeError(f"{name}: {error}") from error
    return Mapping(name, text, files, steps)


def read_mapping(path: Path) -> Mapping:
    """A mapping file, or a bundled example by its name."""
    bundled = {example.stem: example for example in sorted(BUNDLED_MAPPINGS.glob("*.yml"))}
    found = path if path.is_file() else bundled.get(str(path))
    if found is None:
        raise UsageError(f"{path}: there is no such mapping file. The bundled ones are {listed(bundled, 30)}.")
    try:
        return parse_mapping(found.name, found.read_text(encoding="utf-8-sig"))
    except UnicodeError:
        raise FykeError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None

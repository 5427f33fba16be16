"""Reading a mapping file, which says how an agency's own layout becomes Fyke's input tables."""

import re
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
# Comments and strings are matched so that their words are passed over.
_SQL_WORD = re.compile(r"""--.*|'[^']*'|"([^"]+)"|\b([^\W\d]\w*)""")


@dataclass(frozen=True)
class MappedFile:
    name: str  # what the mapping's SQL calls it
    patterns: tuple[str, ...]
    reading: dict[str, Any]

    def matches(self, file: SourceFile) -> bool:
        names = (file.name.lower(), file.base_name.lower())
        patterns = [pattern.lower() for pattern in self.patterns]
        return any(name == pattern or fnmatchcase(name, pattern) for name in names for pattern in patterns)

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

    def likely_columns(self, file: str) -> set[str]:
        """Words that may be the names of a file's columns, by which to find its header."""
        steps = [step for step in self.steps if step.file == file]
        names = {name for step in steps for name in step.rename}
        names |= {name for step in steps if not step.sql for name in INPUT_TABLES[step.table].headers}
        for step in steps:
            names |= {quoted or plain for quoted, plain in _SQL_WORD.findall(step.sql or "")}
        return names


class _Loader(yaml.BaseLoader):
    """The base loader keeps every value as text, so that the code 078 and the word no stay as written."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        # YAML would keep only the second of two `fish:` entries.
        names = [key.value for key, _ in node.value]
        for index, (key, _) in enumerate(node.value):
            if key.value in names[:index]:
                raise FykeError(
                    f"line {key.start_mark.line + 1} gives '{key.value}' a second time. "
                    "To fill a table from several files, list them under it, each after a dash."
                )
        return super().construct_mapping(node, deep)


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
    ReadOptions(**reading)  # refuses an unknown encoding or separator now, with the mapping's name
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
    targets = [*rename.values(), *values]
    _section(dict.fromkeys(targets), where, INPUT_TABLES[table].headers)
    if twice := sorted({target for target in targets if targets.count(target) > 1}):
        raise FykeError(f"{where} fills {listed(twice)} twice. Keep one, or combine the columns with sql.")
    return Step(table, file, _text(given["sql"], f"{where}.sql") if "sql" in given else None, rename, values)


def parse_mapping(name: str, text: str) -> Mapping:
    try:
        document = _section(yaml.load(text, _Loader), "the mapping", ["description", "files", "tables"])
        files = {key: _mapped_file(key, entry) for key, entry in _section(document.get("files"), "files").items()}
        steps = tuple(
            _step(table, entry, files)
            for table, entries in _section(document.get("tables"), "tables", INPUT_TABLES).items()
            for entry in (entries if isinstance(entries, list) else [entries])
        )
        if not steps:
            raise FykeError("it fills no table. Add one under `tables:`.")
    except (yaml.YAMLError, RecursionError) as error:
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

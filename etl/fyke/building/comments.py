"""Putting a comment on every table and column of the warehouse.

A column's text is the first of: its model's YAML, its input table's declaration, the glossary of
shared columns, and a rule for `_se`, `_lower`, `_upper` and `_in` columns.
"""

import csv

from fyke.building.manifest import Model
from fyke.database import Connection, identifier, literal, table_columns
from fyke.records.schema import PROVENANCE, metadata
from fyke.resources import PROJECT_ROOT

_DERIVED = {
    "_se": "Standard error of {}.",
    "_lower": "Lower 95% limit of {}.",
    "_upper": "Upper 95% limit of {}.",
}


def _glossary() -> dict[str, str]:
    with (PROJECT_ROOT / "models" / "glossary.csv").open(encoding="utf-8", newline="") as file:
        return {row["column"]: row["description"] for row in csv.DictReader(file)}


def _derived_text(column: str, columns: list[str]) -> str | None:
    stem, _, suffix = column.rpartition("_")
    if f"_{suffix}" in _DERIVED and stem in columns:
        return _DERIVED[f"_{suffix}"].format(stem)
    if suffix == "in" and f"{stem}_mm" in columns:
        return f"The same as {stem}_mm, in inches."
    return None


def add_comments(warehouse: Connection, models: dict[str, Model]) -> None:
    shared = {**PROVENANCE, **_glossary()}
    statements = []
    for table, columns in table_columns(warehouse).items():
        if not (model := models.get(table)):
            continue
        stored = metadata.tables[table].columns if table in metadata.tables else ()
        texts = {**shared, **{column.name: column.comment for column in stored}, **model.column_descriptions}
        statements.append(f"comment on table {identifier(table)} is {literal(model.description or None)}")
        statements += [
            f"comment on column {identifier(table)}.{identifier(column)} is {literal(text)}"
            for column in columns
            if (text := texts.get(column) or _derived_text(column, list(columns)))
        ]
    warehouse.execute(f"begin; {'; '.join(statements)}; commit")

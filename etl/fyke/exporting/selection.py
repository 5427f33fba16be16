"""Which tables and rows an export takes."""

from collections.abc import Sequence
from dataclasses import dataclass

from fyke.database import Connection, identifier, literal, scalar
from fyke.errors import UsageError
from fyke.words import suggestion

_PLAIN_TYPES = ("BOOLEAN", "INTEGER", "BIGINT", "SMALLINT", "DOUBLE", "FLOAT", "DECIMAL", "DATE", "TIME", "TIMESTAMP")


@dataclass(frozen=True)
class Column:
    name: str
    data_type: str
    comment: str | None

    @property
    def plain_type(self) -> str:
        """The nearest type that every destination has. Lists and the like become text."""
        if self.data_type.endswith("INT") and self.data_type not in _PLAIN_TYPES:
            return "BIGINT"
        is_plain = self.data_type.partition("(")[0] in _PLAIN_TYPES and not self.data_type.endswith("]")
        return self.data_type if is_plain else "VARCHAR"

    @property
    def plain_value(self) -> str:
        return f"{identifier(self.name)}::{self.plain_type}"


@dataclass(frozen=True)
class ExportedTable:
    name: str
    comment: str | None
    columns: tuple[Column, ...]
    rows: str  # SQL for the relation
    n_rows: int

    def select(self, values: Sequence[str] | None = None) -> str:
        """A query for its rows: by default, of each column's plain value."""
        values = values or [column.plain_value for column in self.columns]
        named = (f"{value} as {identifier(column.name)}" for value, column in zip(values, self.columns, strict=True))
        return f"select {', '.join(named)} from {self.rows}"


def select_tables(warehouse: Connection, names: Sequence[str], surveys: Sequence[str]) -> list[ExportedTable]:
    """With `surveys`, only their rows, and only the tables that have a survey_id unless others are named."""
    found = warehouse.execute("""
        select tables.table_name, tables.comment, list((column_name, data_type, columns.comment) order by column_index)
        from duckdb_tables() as tables join duckdb_columns() as columns using (table_oid)
        where tables.schema_name = 'main' group by all order by all""").fetchall()
    known_surveys = scalar(warehouse, "select list(distinct survey_id) from survey_settings") or []
    for kind, asked, known in (("table", names, [row[0] for row in found]), ("survey", surveys, known_surveys)):
        for name in asked:
            if name not in known:
                raise UsageError(f"The warehouse has no {kind} '{name}'.{suggestion(name, known)}")
    tables = []
    for name, comment, described in found:
        columns = tuple(Column(*column) for column in described)
        is_by_survey = any(column.name == "survey_id" for column in columns)
        if name in names or (not names and (is_by_survey or not surveys)):
            rows = identifier(name)
            if surveys and is_by_survey:
                rows += f" where survey_id in ({', '.join(map(literal, surveys))})"
            tables.append(
                ExportedTable(name, comment, columns, rows, scalar(warehouse, f"select count(*) from {rows}"))
            )
    return tables

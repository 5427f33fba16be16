"""The SQLAlchemy metadata of records.duckdb.

Each input table holds the rows that stand. Its twin in the `history` schema holds those that were
replaced or unloaded and, for a table that updates by key, every version of every row.
"""

import sqlalchemy as sa

from fyke.tables import INPUT_TABLES
from fyke.tables.declaration import InputTable, Kind

HISTORY = "history"

_TYPES: dict[Kind, sa.types.TypeEngine] = {
    Kind.INTEGER: sa.Integer(),
    Kind.NUMBER: sa.Double(),
    Kind.REWARD: sa.Double(),
    Kind.BOOLEAN: sa.Boolean(),
    Kind.DATE: sa.Date(),
    Kind.TIME: sa.Time(),
    # Exact, so that whole inches stay on their bin edges.
    Kind.LENGTH: sa.Numeric(10, 4),
    Kind.WEIGHT: sa.Double(),
    Kind.AREA: sa.Double(),
}

metadata = sa.MetaData()


def _provenance() -> list[sa.Column]:
    return [
        sa.Column("load_id", sa.Integer, nullable=False, comment="The load that brought the row in."),
        sa.Column("source_id", sa.Integer, nullable=False, comment="Its file's entry in `load_sources`."),
        sa.Column("source_file", sa.Text, nullable=False, comment="The file that the row came from."),
        sa.Column("source_sheet", sa.Text, comment="The sheet or table within that file."),
        sa.Column("source_row", sa.Integer, comment="The row's number there, as a spreadsheet shows it."),
    ]


def _declare(table: InputTable, schema: str | None) -> None:
    columns = [
        sa.Column(item.name, _TYPES.get(item.kind, sa.Text()), nullable=not item.required, comment=item.description)
        for item in table.fields
    ]
    sa.Table(table.name, metadata, *columns, *_provenance(), schema=schema, comment=f"One row per {table.grain}.")


for _table in INPUT_TABLES.values():
    _declare(_table, None)
    _declare(_table, HISTORY)

sa.Table(
    "loads",
    metadata,
    sa.Column("load_id", sa.Integer, nullable=False, comment="Number of the load."),
    sa.Column("loaded_at", sa.DateTime, nullable=False, comment="When it was made (UTC)."),
    sa.Column("fyke_version", sa.Text, nullable=False, comment="The version of Fyke that made it."),
    sa.Column("options", sa.Text, nullable=False, comment="The options that it was given, as JSON."),
    sa.Column("mapping", sa.Text, comment="The text of its mapping."),
    sa.Column("unloaded_at", sa.DateTime, comment="When it was taken back (UTC)."),
    comment="One row per load.",
)

sa.Table(
    "unloads",
    metadata,
    sa.Column("load_id", sa.Integer, nullable=False, comment="The load that was taken back."),
    sa.Column("after_load_id", sa.Integer, nullable=False, comment="The newest load at that time."),
    comment="One row per load taken back, placing that among the loads so that all can be replayed in order.",
)

sa.Table(
    "load_sources",
    metadata,
    sa.Column("source_id", sa.Integer, nullable=False, comment="Number of the source."),
    sa.Column("load_id", sa.Integer, nullable=False, comment="The load that read it."),
    sa.Column("table_name", sa.Text, nullable=False, comment="The input table that it filled."),
    sa.Column("source_file", sa.Text, nullable=False, comment="Name of the file."),
    sa.Column("source_sheet", sa.Text, comment="The sheet or table within the file."),
    sa.Column("sha256", sa.Text, nullable=False, comment="Hash of the file: its name in archive/."),
    sa.Column("fingerprint", sa.Text, nullable=False, comment="Hash of the bytes and of how they were read."),
    sa.Column("columns_given", sa.Text, nullable=False, comment="The input columns that it had."),
    sa.Column("n_rows", sa.Integer, nullable=False, comment="Rows loaded from it."),
    comment="One row per file or sheet and input table that it filled.",
)

sa.Table(
    "replacements",
    metadata,
    sa.Column("load_id", sa.Integer, nullable=False, comment="The load that replaced the rows."),
    sa.Column("source_id", sa.Integer, nullable=False, comment="The source whose rows were replaced."),
    sa.Column("scope", sa.Text, comment="The survey (or water, group or standard) of those rows."),
    comment="One row per load, earlier source and survey whose rows it took the place of.",
)

sa.Table(
    "skipped_rows",
    metadata,
    sa.Column("table_name", sa.Text, nullable=False, comment="The input table that the row was meant for."),
    sa.Column("scope", sa.Text, comment="The survey (or water, group or standard) that it named."),
    sa.Column("reasons", sa.Text, nullable=False, comment="Why it was refused."),
    sa.Column("row_values", sa.Text, nullable=False, comment="The row as it was read, as JSON."),
    *_provenance(),
    comment="One row per row that --skip-bad-rows left out.",
)

PROVENANCE = {column.name: column.comment for column in _provenance()}

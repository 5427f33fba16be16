"""A folder with a CSV or Parquet file for each table."""

import re
from pathlib import Path

from fyke.console import Progress
from fyke.database import Connection, literal
from fyke.exporting.selection import ExportedTable
from fyke.files import replacing
from fyke.spreadsheet_text import inert_sql


def _file_for(folder: Path, table: ExportedTable, suffix: str) -> Path:
    return folder / (re.sub(r"[^\w -]", "_", table.name) + suffix)


def write_csv_files(warehouse: Connection, tables: list[ExportedTable], folder: Path, progress: Progress) -> None:
    for table in tables:
        progress(f"Writing {table.name}")
        values = [
            inert_sql(column.plain_value) if column.plain_type == "VARCHAR" else column.plain_value
            for column in table.columns
        ]
        with replacing(_file_for(folder, table, ".csv")) as partial:
            warehouse.execute(f"copy ({table.select(values)}) to {literal(partial)} (format csv)")


def write_parquet_files(warehouse: Connection, tables: list[ExportedTable], folder: Path, progress: Progress) -> None:
    for table in tables:
        progress(f"Writing {table.name}")
        # Spark cannot read Parquet's time-of-day type.
        values = [column.plain_value + "::varchar" * (column.plain_type == "TIME") for column in table.columns]
        with replacing(_file_for(folder, table, ".parquet")) as partial:
            warehouse.execute(f"copy ({table.select(values)}) to {literal(partial)} (format parquet)")

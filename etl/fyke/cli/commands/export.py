from contextlib import closing
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from fyke.cli.options import WorkspaceOption
from fyke.console import progress
from fyke.errors import UsageError
from fyke.warehouse import connect
from fyke.words import counted
from fyke.workspace import Workspace

app = typer.Typer()


class ExportFormat(StrEnum):
    XLSX = "xlsx"
    CSV = "csv"
    PARQUET = "parquet"
    POSTGRES = "postgres"


def _format_for(destination: str | None, given: ExportFormat | None) -> ExportFormat:
    is_server = bool(destination and "://" in destination)
    if is_server and (given not in (None, ExportFormat.POSTGRES) or not str(destination).startswith("postgres")):
        raise UsageError("An address must begin with postgresql://, and takes no other --format.")
    if given is ExportFormat.POSTGRES and destination and not is_server:
        raise UsageError("Give the server as postgresql://user@host/database, or set PGHOST and PGDATABASE.")
    if is_server:
        return ExportFormat.POSTGRES
    if given is None and destination and not destination.lower().endswith(".xlsx"):
        raise UsageError("Name a file ending in .xlsx, or a folder with --format csv or --format parquet.")
    return given or ExportFormat.XLSX


@app.command(rich_help_panel="Use the results")
def export(
    destination: Annotated[
        str | None,
        typer.Argument(help="An .xlsx file, a folder, or postgresql://user@host/database. Default: exports/."),
    ] = None,
    output_format: Annotated[
        ExportFormat | None, typer.Option("--format", "-f", help="Default: by the destination, else xlsx.")
    ] = None,
    table: Annotated[list[str] | None, typer.Option("--table", "-t", help="Only this table. Repeatable.")] = None,
    survey: Annotated[list[str] | None, typer.Option("--survey", "-s", help="Only this survey. Repeatable.")] = None,
    schema: Annotated[str, typer.Option(help="The PostgreSQL schema to fill.")] = "fyke",
    workspace: WorkspaceOption = None,
) -> None:
    """Copy the warehouse's tables to a workbook, to CSV or Parquet files, or to PostgreSQL."""
    from fyke.exporting import folders, postgres, selection, workbook

    chosen = _format_for(destination, output_format)
    with closing(connect(workspace)) as warehouse, progress() as report:
        tables = selection.select_tables(warehouse, table or (), survey or ())
        path = Path(destination) if destination else Workspace.at(workspace).root / "exports"
        where: object = path
        if chosen is ExportFormat.POSTGRES:
            where = postgres.write_postgres(warehouse, tables, destination or "", schema, not (table or survey), report)
        elif chosen is ExportFormat.XLSX:
            tables = [item for item in tables if item.n_rows or table]
            where = path = path if path.suffix.lower() == ".xlsx" else path / "warehouse.xlsx"
            workbook.write_workbook(warehouse, tables, path, report)
        elif chosen is ExportFormat.CSV:
            folders.write_csv_files(warehouse, tables, path, report)
        else:
            folders.write_parquet_files(warehouse, tables, path, report)
    n_rows = sum(item.n_rows for item in tables)
    print(f"Exported {counted(len(tables), 'table')} ({counted(n_rows, 'row')}) to {where}")

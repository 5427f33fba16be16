"""A shared PostgreSQL database, refreshed in one transaction.

Rows are deleted and copied in, rather than tables dropped, so that readers are not blocked and their
views and grants survive.
"""

import io
from typing import Any

from fyke.console import Progress
from fyke.database import Connection, identifier
from fyke.errors import FykeError, UsageError
from fyke.exporting.selection import Column, ExportedTable

# Lists the tables that exports made, so that no one else's table is ever overwritten.
_REGISTRY = "fyke_exported_tables"
_TYPES = {
    "VARCHAR": "text",
    "DOUBLE": "double precision",
    "FLOAT": "real",
    "TIME": "time without time zone",
    "TIMESTAMP": "timestamp without time zone",
}


def _type_of(column: Column) -> str:
    return _TYPES.get(column.plain_type) or column.plain_type.lower().replace("decimal", "numeric")


def _shape_table(server: Any, table: ExportedTable) -> None:
    from psycopg import sql

    name = identifier(table.name)
    server.execute(f"create table if not exists {name} (); delete from {name}")
    present = dict(
        server.execute(
            "select attname, format_type(atttypid, atttypmod) from pg_attribute where attrelid = %s::regclass", [name]
        ).fetchall()
    )
    statements = [f"comment on table {name} is {sql.quote(table.comment)}"]
    for column in table.columns:
        own, wanted = identifier(column.name), _type_of(column)
        if column.name not in present:
            statements.append(f"alter table {name} add {own} {wanted}")
        elif present[column.name] != wanted:
            statements.append(f"alter table {name} alter {own} type {wanted} using null")
        statements.append(f"comment on column {name}.{own} is {sql.quote(column.comment)}")
    server.execute("; ".join(statements))


def _copy_rows(server: Any, warehouse: Connection, table: ExportedTable) -> None:
    from pyarrow import csv

    columns = ", ".join(identifier(column.name) for column in table.columns)
    with server.cursor().copy(f"copy {identifier(table.name)} ({columns}) from stdin (format csv)") as copy:
        for batch in warehouse.execute(table.select()).to_arrow_reader(50_000):
            csv.write_csv(batch, text := io.BytesIO(), csv.WriteOptions(include_header=False))
            copy.write(text.getvalue())


def _refresh(
    server: Any, warehouse: Connection, tables: list[ExportedTable], schema: str, is_whole: bool, progress: Progress
) -> None:
    if not server.execute("select 1 from pg_namespace where nspname = %s", [schema]).fetchone():
        server.execute(f"create schema {identifier(schema)}")
    server.execute(f"""
        set local search_path = {identifier(schema)};
        create table if not exists {_REGISTRY} (table_name text primary key, exported_at timestamptz);
        lock table {_REGISTRY} in exclusive mode""")
    ours = {name for (name,) in server.execute(f"select table_name from {_REGISTRY}")}
    taken = {
        name
        for (name,) in server.execute(
            "select table_name from information_schema.tables where table_schema = %s", [schema]
        )
    }
    for table in tables:
        if table.name in taken - ours:
            raise FykeError(
                f"Schema {schema} has a table {table.name} that Fyke did not make. Choose another with --schema. "
                "Nothing was changed."
            )
        progress(f"Copying {table.name}")
        _shape_table(server, table)
        _copy_rows(server, warehouse, table)
        server.execute(
            f"insert into {_REGISTRY} values (%s, now()) on conflict (table_name) do update set exported_at = now()",
            [table.name],
        )
    for name in ours - {table.name for table in tables} if is_whole else ():
        server.execute(f"drop table if exists {identifier(name)}")
        server.execute(f"delete from {_REGISTRY} where table_name = %s", [name])


def write_postgres(
    warehouse: Connection, tables: list[ExportedTable], url: str, schema: str, is_whole: bool, progress: Progress
) -> str:
    """Returns the destination in words, without its password. `is_whole`: drop what the warehouse no longer has."""
    try:
        import psycopg
        from psycopg.conninfo import conninfo_to_dict
    except ImportError:
        raise FykeError('Exporting to PostgreSQL needs an extra: install Fyke again as ".[postgres]".') from None
    # The driver's own complaints about a malformed address quote it, password and all.
    malformed = UsageError(
        "The address should look like postgresql://user@host:5432/database. Put the password in PGPASSWORD, "
        "or percent-encode any @, / or % in it."
    )
    try:
        address = conninfo_to_dict(url)
    except psycopg.Error:
        raise malformed from None
    if url.count("@") > 1 or "@" in url.partition("//")[2].partition("/")[2]:
        raise malformed
    try:
        with psycopg.connect(url, connect_timeout=address.get("connect_timeout", 30)) as server:
            _refresh(server, warehouse, tables, schema, is_whole, progress)
            return f"schema {schema} of database {server.info.dbname} on {server.info.host}"
    except psycopg.Error as error:
        reason = str(error).replace(str(password), "***") if (password := address.get("password")) else error
        raise FykeError(f"PostgreSQL refused the export, and nothing was changed there.\n{reason}") from None

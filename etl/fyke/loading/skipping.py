"""Setting bad rows aside, for --skip-bad-rows."""

from fyke.database import Connection, literal, scalar
from fyke.loading.parts import Part

_REASON = "concat(column_name, ': found ', coalesce('''' || found || '''', 'nothing'), ', expected ', expected)"


def drop_bad_rows(connection: Connection, table: str) -> int:
    return scalar(
        connection,
        f"delete from staged.{table} where (source_id, row_id) in (select (source_id, row_id) from problems)",
    )


def keep_bad_rows(connection: Connection, part: Part) -> None:
    """Copies the part's bad rows, as they were read, to `new_skipped_rows`."""
    values = ", ".join(f"""'{column}', clean(cells."{column}")""" for column in part.headers)
    scope = f'clean(cells."{part.table.scope}")' if part.table.scope in part.headers else "null"
    connection.execute(f"""
        insert into new_skipped_rows by name
        select '{part.table.name}' as table_name, {scope} as scope, reasons, json_object({values}) as row_values,
            getvariable('load_id') as load_id, {part.source_id} as source_id, source_row,
            {literal(part.sheet.file.name)} as source_file, {literal(part.sheet.grid.sheet)} as source_sheet
        from {part.rows} as cells
        join (
            select row_id, string_agg(distinct reason, '; ' order by reason) as reasons
            from (select row_id, {_REASON} as reason from problems where source_id = {part.source_id})
            group by row_id
        ) using (row_id)
        order by source_row""")


def has_newly_skipped_rows(connection: Connection) -> bool:
    """A file that is read again, and fails as it did before, is not worth another load."""
    standing = "from records.skipped_rows anti join fallen_loads using (load_id)"
    query = f"from new_skipped_rows anti join ({standing}) using (table_name, row_values) limit 1"
    return bool(connection.execute(query).fetchall())

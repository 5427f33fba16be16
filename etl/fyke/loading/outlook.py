"""Views of the input tables as they will stand after a load or an unload, and the writing of that state.

Checks run against the views, so nothing is written until everything is known to be sound.
A row stands while its load does and no standing load has replaced it. In the views, `row_id` is
null for rows that were loaded before.
"""

from fyke.database import Connection, identifier, literal
from fyke.tables.declaration import InputTable


def start_outlook(connection: Connection, unloading: int | None = None) -> None:
    connection.execute(f"""
        create schema staged;
        create table new_replacements as from records.replacements limit 0;
        create table all_sources as
        select source_id, string_split(columns_given, ';') as given from records.load_sources;
        create view fallen_loads as
        select load_id from records.loads where unloaded_at is not null or load_id = {unloading or 0};
        create view standing_replacements as
        from (from records.replacements union all from new_replacements) anti join fallen_loads using (load_id)""")


def _stands(table: InputTable) -> str:
    return f"""(this.load_id not in (from fallen_loads) and not exists (
        from standing_replacements as replaced
        where replaced.source_id = this.source_id and replaced.scope is not distinct from this.{table.scope}
    ))"""


def _merged_by_key(table: InputTable) -> str:
    """The newest value of each column, from among the files that had that column."""
    assert table.key
    columns = []
    for item in table.fields:
        name = identifier(item.name)
        # Within one load, a blank does not erase what another of its files says.
        newest = f"arg_max_null({name}, (load_id, {name} is not null, source_id)) filter ('{item.name}' in given)"
        columns.append(
            name if item.name in table.key.columns else f"coalesce({newest}, {literal(item.default)}) as {name}"
        )
    origin = (
        f"arg_max_null({name}, source_id) as {name}"
        for name in ("load_id", "source_id", "source_file", "source_sheet", "source_row", "row_id")
    )
    return f"""
        select {", ".join([*columns, *origin])}
        from (from records.history.{table.name} union all by name from staged.{table.name}) as versions
        join all_sources using (source_id)
        where load_id not in (from fallen_loads)
        group by {", ".join(map(identifier, table.key.columns))}"""


def define_outlook(connection: Connection, table: InputTable) -> None:
    """Makes a view with the table's plain name. `staged.<table>` must exist."""
    rows = (
        f"""from (from records.main.{table.name} union all by name from records.history.{table.name}) as this
        where {_stands(table)} union all by name from staged.{table.name}"""
        if table.scope
        else _merged_by_key(table)
    )
    connection.execute(f"create view {table.name} as {rows}")


def write_outlook(connection: Connection, table: InputTable, rows_move: bool) -> None:
    """Makes the records match the view. `rows_move`: a replacement or an unload is part of the change."""
    current, history = f"records.main.{table.name}", f"records.history.{table.name}"
    staged = f"select * exclude (row_id) from staged.{table.name}"
    if table.scope is None:
        connection.execute(f"""
            delete from {current};
            insert into {current} by name select * exclude (row_id) from {table.name} order by source_id, source_row;
            insert into {history} by name {staged}""")
        return
    if rows_move:
        for source, target, condition in (
            (current, history, f"not {_stands(table)}"),
            (history, current, _stands(table)),
        ):
            connection.execute(f"""
                insert into {target} by name from {source} as this where {condition};
                delete from {source} as this where {condition}""")
    connection.execute(f"insert into {current} by name {staged}")

"""`builds` and `estimate_changes`: what each build rested on, and which estimates it moved."""

from fyke import __version__
from fyke.building.inputs import BuildInputs
from fyke.building.manifest import Model
from fyke.database import Connection, identifier, literal, scalar, table_columns
from fyke.resources import read_sql

BUILDS_WITH_CHANGES_KEPT = 100
# Sums taken in parallel differ in their last digits from run to run, and iterative fits a little more.
_NOISE = 1e-6

HISTORY_MODELS = {
    "builds": Model(
        "One row per build that was published.",
        {
            "build_id": "Number of the build.",
            "built_at": "When it finished (UTC).",
            "fyke_version": "The version of Fyke that made it.",
            "load_ids": "The loads that stood.",
            "new_load_ids": "Those that came in since the build before.",
            "withdrawn_load_ids": "Those taken back since the build before.",
            "n_estimates_changed": "Estimates that differ from the build before: see estimate_changes.",
            "records_hash": "Changes whenever the records do.",
            "code_hash": "Changes whenever Fyke's models or the workspace's do.",
            "object_names": "The tables, views and macros that the build made.",
        },
        ("build_id",),
        None,
    ),
    "estimate_changes": Model(
        "One row per build and estimate that moved, appeared or was withdrawn, for the last "
        f"{BUILDS_WITH_CHANGES_KEPT} builds. A new survey's estimates are not changes.",
        {
            "build_id": "The build that changed it. `builds` says which loads came in.",
            "table_name": "The result table.",
            "row_key": "The rest of what identifies its row.",
            "column_name": "The estimate.",
            "old_value": "Its value in the build before. Null: there was none.",
            "new_value": "Its value in this build. Null: there is none.",
            "change": "new_value less old_value, in the estimate's unit.",
            "relative_change": "The change as a fraction of old_value.",
        },
        ("build_id", "table_name", "survey_id", "species", "row_key", "column_name"),
        None,
    ),
}


def object_names(connection: Connection, database: str) -> list[str]:
    """Every table, view and macro of a database, as schema.name."""
    query = f"""
        select distinct schema_name || '.' || name from (
            select database_name, schema_name, table_name as name, internal from duckdb_tables()
            union all select database_name, schema_name, view_name, internal from duckdb_views()
            union all select database_name, schema_name, function_name, internal from duckdb_functions()
        )
        where database_name = {literal(database)} and not internal order by all"""
    return [name for (name,) in connection.execute(query).fetchall()]


def _record_changes(warehouse: Connection, table: str, model: Model, columns: set[str], build_id: int) -> None:
    """Compares the main estimate, and every other column that has a standard error."""
    estimates = sorted(name for name in columns if name == model.estimate or f"{name}_se" in columns)
    grain = [name.strip('"') for name in model.grain]
    if not estimates or not grain or not columns.issuperset(grain):
        return
    keys = ", ".join(map(identifier, grain))

    def long_form(relation: str, when: str) -> str:
        values = ", ".join(f"{identifier(name)}::double as {identifier(name)}" for name in estimates)
        return f"""select {keys}, column_name, estimate_value as {when}_value
            from (select {keys}, {values} from {relation})
            unpivot (estimate_value for column_name in ({", ".join(map(identifier, estimates))}))"""

    others = ", ".join(
        f"{literal(name + ' ')} || {identifier(name)}" for name in grain if name not in ("survey_id", "species")
    )
    old, new = long_form(f"previous.{identifier(table)}", "old"), long_form(identifier(table), "new")
    was_published = "survey_id in (select survey_id from previous.survey_settings)" if "survey_id" in grain else "true"
    warehouse.execute(f"""
        insert into estimate_changes
        select {build_id}, {literal(table)}, {"survey_id" if "survey_id" in grain else "null"},
            {"species" if "species" in grain else "null"}, concat_ws(', ', {others or "null"}), column_name,
            old_value, new_value, new_value - old_value, (new_value - old_value) / nullif(abs(old_value), 0)
        from (
            select {keys}, column_name, any_value(old_value) as old_value, any_value(new_value) as new_value
            from ({old} union all by name {new})
            group by all
        )
        where {was_published} and coalesce(abs(new_value - old_value) > {_NOISE} * abs(old_value) + 1e-9, true)
        order by all""")


def record_build(warehouse: Connection, models: dict[str, Model], inputs: BuildInputs) -> None:
    """The last warehouse, if there is one, is attached as `previous`."""
    warehouse.execute(read_sql("build_history.sql"))
    before, now = table_columns(warehouse, "previous"), table_columns(warehouse)
    if before.keys() >= HISTORY_MODELS.keys():
        warehouse.execute(f"""
            insert into builds by name from previous.builds;
            insert into estimate_changes by name from previous.estimate_changes
            where build_id > (select max(build_id) + 1 - {BUILDS_WITH_CHANGES_KEPT} from builds)""")
    build_id = scalar(warehouse, "select coalesce(max(build_id), 0) + 1 from builds")
    earlier_loads = scalar(warehouse, "select arg_max(load_ids, build_id) from builds") or []
    for table, model in models.items():
        if model.estimate and table in now and {table, "survey_settings"} <= before.keys():
            shared = {name for name, _ in now[table].items() & before[table].items()}
            _record_changes(warehouse, table, model, shared, build_id)
    new_loads = sorted(set(inputs.load_ids) - set(earlier_loads))
    withdrawn_loads = sorted(set(earlier_loads) - set(inputs.load_ids))
    names = object_names(warehouse, scalar(warehouse, "select current_database()"))
    warehouse.execute(f"""
        insert into builds
        select {build_id}, date_trunc('second', make_timestamp(epoch_us(now()))), {literal(__version__)},
            {inputs.load_ids}, {new_loads}, {withdrawn_loads}, count(*),
            {literal(inputs.records_hash)}, {literal(inputs.code_hash)}, [{", ".join(map(literal, names))}]
        from estimate_changes where build_id = {build_id}""")

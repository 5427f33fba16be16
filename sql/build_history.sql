-- The tables that remember earlier builds. They are filled after dbt has run.
create table builds (
    build_id integer,
    built_at timestamp,
    fyke_version varchar,
    load_ids integer[],
    new_load_ids integer[],
    withdrawn_load_ids integer[],
    n_estimates_changed bigint,
    records_hash varchar,
    code_hash varchar,
    object_names varchar[]
);

create table estimate_changes (
    build_id integer,
    table_name varchar,
    survey_id varchar,
    species varchar,
    row_key varchar,
    column_name varchar,
    old_value double,
    new_value double,
    change double,
    relative_change double
);

-- What `fyke loads` prints.
with sources as (
    select
        load_id,
        sum(n_rows)::bigint as n_rows,
        string_agg(distinct table_name, ', ' order by table_name) as input_tables,
        string_agg(distinct source_file, ', ' order by source_file) as files
    from load_sources
    group by load_id
),

skipped as (
    select load_id, count(*) as n_skipped
    from skipped_rows
    group by load_id
),

replaced as (
    select load_sources.load_id, string_agg(distinct later.load_id::varchar, ', ') as by_loads
    from replacements
    inner join load_sources on replacements.source_id = load_sources.source_id
    inner join loads as later on replacements.load_id = later.load_id
    where later.unloaded_at is null
    group by load_sources.load_id
)

select
    loads.load_id,
    loads.loaded_at,
    case
        when loads.unloaded_at is not null then 'unloaded'
        else coalesce('has rows replaced by load ' || replaced.by_loads, 'stands')
    end as status,
    sources.n_rows,
    coalesce(skipped.n_skipped, 0) as n_skipped,
    sources.files,
    sources.input_tables
from loads
left join sources on loads.load_id = sources.load_id
left join skipped on loads.load_id = skipped.load_id
left join replaced on loads.load_id = replaced.load_id
order by loads.load_id

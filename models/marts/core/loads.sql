with sources as (
    select
        load_id,
        string_agg(distinct source_file, '; ' order by source_file) as files,
        sum(n_rows)::bigint as n_rows
    from {{ source('records', 'load_sources') }}
    group by load_id
)

select
    loads.*,
    sources.files,
    sources.n_rows
from {{ source('records', 'loads') }} as loads
left join sources on loads.load_id = sources.load_id
order by loads.load_id

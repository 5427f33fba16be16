with standing_loads as (
    select load_id from {{ source('records', 'loads') }}
    where unloaded_at is null
),

standing_replacements as (
    select replacements.source_id, replacements.scope
    from {{ source('records', 'replacements') }} as replacements
    inner join standing_loads on replacements.load_id = standing_loads.load_id
)

select skipped.*
from {{ source('records', 'skipped_rows') }} as skipped
inner join standing_loads on skipped.load_id = standing_loads.load_id
where not exists (
    select 1 from standing_replacements as replaced
    where replaced.source_id = skipped.source_id and replaced.scope is not distinct from skipped.scope
)
order by skipped.source_id, skipped.source_row

-- One row per stratum and total that it counts toward. Each stratum is also a total of its own.
with memberships as (
    select
        cell_id,
        survey_id,
        unnest(['stratum', 'period', 'season', 'year', 'survey']) as scope,
        unnest([cell_id::varchar, period, season, year, survey_id]) as label
    from {{ ref('int_creel_cells') }}
    where kind != 'unplaced'
)

select *, dense_rank() over (order by survey_id, scope, label)::integer as total_id
from memberships
where label is not null

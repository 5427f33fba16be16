with guilds as (
    select
        survey_id,
        coalesce(feeding_guild, 'unassigned') as feeding_guild,
        count(*) as n_species,
        sum(total_catch)::bigint as total_catch,
        bool_and(is_whole_community) as is_whole_community
    from {{ ref('catch_summary') }}
    where total_catch > 0
    group by all
)

select
    survey_id,
    feeding_guild,
    n_species,
    total_catch,
    {{ percent_of('total_catch', 'sum(total_catch) over (partition by survey_id)') }} as catch_pct,
    if(is_whole_community, 'ok', 'some efforts recorded only certain species') as status
from guilds
order by survey_id, feeding_guild

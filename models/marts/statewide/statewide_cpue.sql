with waters as (
    select
        gear,
        effort_unit,
        species,
        is_simulated,
        water_id,
        count(*) as n_surveys,
        count(*) filter (value > 0) as n_found,
        sum(value) as total,
        list(distinct season) as seasons
    from {{ ref('survey_metrics') }}
    where metric = 'cpue' and is_usable
    group by gear, effort_unit, species, is_simulated, water_id
    qualify is_simulated = bool_and(is_simulated) over (partition by gear, effort_unit, species)
)

select
    gear,
    effort_unit,
    species,
    sum(n_surveys)::bigint as n_surveys,
    sum(n_found)::bigint as n_surveys_where_found,
    sum(total) / sum(waters.n_surveys) as mean_of_surveys,
    {{ ratio('sum(total)', 'sum(n_found)') }} as mean_of_surveys_where_found,
    count(*) as n_waters,
    count(*) filter (n_found > 0) as n_waters_where_found,
    avg(total / waters.n_surveys) as mean_of_waters,
    stddev_samp(total / waters.n_surveys) / sqrt(count(*)) as mean_of_waters_se,
    median(total / waters.n_surveys) as median_of_waters,
    avg({{ ratio('total', 'n_found') }}) as mean_of_waters_where_found,
    median({{ ratio('total', 'n_found') }}) as median_of_waters_where_found,
    {{ seasons_covered('flatten(list(seasons))') }} as seasons,
    is_simulated,
    {{ waters_status('count(*)') }} as status
from waters
group by gear, effort_unit, species, is_simulated
order by gear, effort_unit, species

-- The one estimate of each population that harvest is set against: of legal fish where there is a length limit.
{% set preferred = "['multi_year_chapman', 'chapman', 'schumacher_eschmeyer', 'carle_strub', 'leslie']" %}

with populations as (
    select p.*, {{ population_settings('p', {
        'legal_length_mm': 'double', 'stock_estimate_method': 'varchar', 'assumed_abundance': 'double'
    }) }}
    from (
        select survey_id, species from {{ ref('abundance') }}
        where covers_water
        union
        select survey_id, species from {{ ref('settings') }}
        where name = 'assumed_abundance' and survey_id is not null and species is not null
    ) as p
),

chosen as (
    select estimates.*
    from {{ ref('abundance') }} as estimates
    inner join populations on estimates.survey_id = populations.survey_id and estimates.species = populations.species
    where populations.assumed_abundance is null
        and estimates.covers_water
        and estimates.size_class = if(populations.legal_length_mm is null, 'all', 'legal')
        and coalesce(estimates.method = populations.stock_estimate_method, estimates.method in {{ preferred }})
    qualify row_number() over (
        partition by estimates.survey_id, estimates.species
        order by
            estimates.abundance is null asc, estimates.is_reliable desc,
            list_position({{ preferred }}, estimates.method) asc
    ) = 1
)

select
    populations.survey_id,
    populations.species,
    populations.legal_length_mm,
    if(populations.assumed_abundance is null, chosen.method, 'assumed') as abundance_method,
    coalesce(populations.assumed_abundance, chosen.abundance) as abundance,
    chosen.abundance_se,
    chosen.abundance_lower,
    chosen.abundance_upper,
    case
        when populations.assumed_abundance is not null then 'ok'
        else coalesce(chosen.status, 'no estimate of the fish that may be kept')
    end as status
from populations
left join chosen on populations.survey_id = chosen.survey_id and populations.species = chosen.species

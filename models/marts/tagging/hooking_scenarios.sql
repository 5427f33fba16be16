with scenarios as (
    select distinct
        e.survey_id,
        e.species,
        e.method,
        unnest(string_split({{ setting('hooking_mortality', 'e.survey_id', 'e.species') }}, ';'))::double
            as hooking_mortality,
        e.exploitation,
        e.release_per_fish,
        e.status
    from {{ ref('int_tagging_exploitation') }} as e
    where e.exploitation is not null
)

select
    * exclude (status),
    exploitation + hooking_mortality * release_per_fish as exploitation_with_hooking,
    if(release_per_fish is null, 'no estimate of legal fish released', status) as status
from scenarios
order by survey_id, species, method, hooking_mortality

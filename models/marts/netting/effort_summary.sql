{% set is_rated = 'is_valid and effort is not null' %}

select
    survey_id,
    gear,
    effort_unit,
    count(*) filter (where {{ is_rated }}) as n_efforts,
    sum(effort) filter (where {{ is_rated }}) as total_effort,
    count(*) filter (where not is_valid) as n_invalid_efforts,
    count(*) filter (where is_valid and effort is null) as n_blank_efforts,
    count(*) filter (where {{ is_rated }} and species_recorded is null) as n_efforts_all_species,
    sum(effort) filter (where {{ is_rated }} and species_recorded is null) as total_effort_all_species,
    min(date) as first_date,
    max(date) as last_date
from {{ ref('efforts') }}
group by all
order by survey_id, gear, effort_unit

select
    results.survey_id,
    results.period,
    results.day_type,
    results.section,
    results.mode,
    results.species,
    {{ creel_catch_columns() }},
    results.catch_rate_estimator
from {{ ref('int_creel_estimates') }} as results
where results.scope = 'stratum' and results.species is not null
order by results.survey_id, results.start_date, results.day_type, results.section, results.mode, results.species

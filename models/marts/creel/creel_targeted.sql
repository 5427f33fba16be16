select
    results.survey_id,
    results.period,
    results.day_type,
    results.section,
    results.mode,
    results.species,
    {{ creel_targeted_columns() }}
from {{ ref('int_creel_estimates') }} as results
where results.scope = 'stratum' and results.targeted_hours is not null
order by results.survey_id, results.start_date, results.day_type, results.section, results.mode, results.species

select
    results.survey_id,
    results.scope,
    results.label,
    results.species,
    results.start_date,
    results.end_date,
    {{ creel_targeted_columns() }}
from {{ ref('int_creel_estimates') }} as results
where results.scope != 'stratum' and results.targeted_hours is not null
order by results.survey_id, results.scope, results.start_date, results.species

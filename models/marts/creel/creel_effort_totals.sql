select
    results.survey_id,
    results.scope,
    results.label,
    results.start_date,
    results.end_date,
    {{ creel_effort_columns() }}
from {{ ref('int_creel_estimates') }} as results
where results.scope != 'stratum' and results.species is null
order by results.survey_id, results.scope, results.start_date

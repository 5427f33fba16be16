select * replace (coalesce(se, two_se / 2) as se, coalesce(two_se, 2 * se) as two_se)
from {{ source('records', 'creel_period_estimates') }}
order by survey_id, period, measure, species

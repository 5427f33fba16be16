select
    counts.* replace (days.day_type as day_type),
    days.period
from {{ source('records', 'creel_counts') }} as counts
left join {{ ref('int_creel_days') }} as days on counts.survey_id = days.survey_id and counts.date = days.date

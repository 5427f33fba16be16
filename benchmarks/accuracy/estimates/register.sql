select survey_id, 'register', 1, 'Angler-hours', '`creel_effort_from_harvest`',
    truth.angler_hours, found.angler_hours, angler_hours_lower, angler_hours_upper
from truth_creel_effort_totals as truth
left join creel_effort_from_harvest as found using (survey_id)
where scope = 'survey'

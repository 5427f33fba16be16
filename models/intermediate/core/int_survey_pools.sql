-- Whose rows an estimate draws on: a survey's own, or those of every member of a group.
select survey_id, survey_id as member_survey_id, false as is_group
from {{ source('records', 'surveys') }}
union all
select group_id as survey_id, survey_id as member_survey_id, true as is_group
from {{ source('records', 'survey_groups') }}

select * from {{ source('records', 'survey_groups') }}

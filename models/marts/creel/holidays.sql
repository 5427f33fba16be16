select * from {{ source('records', 'holidays') }}
order by date, survey_id

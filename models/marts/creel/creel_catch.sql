select * from {{ source('records', 'creel_catch') }}

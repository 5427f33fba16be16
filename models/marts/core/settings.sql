select * from {{ source('records', 'settings') }}

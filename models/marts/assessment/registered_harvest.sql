select * from {{ source('records', 'registered_harvest') }}
order by water_id, species, year

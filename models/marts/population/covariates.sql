select * from {{ source('records', 'covariates') }}
order by water_id, name, year

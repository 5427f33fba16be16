select *, year - (life_stage = 'yearling')::integer as year_class
from {{ source('records', 'stocking') }}
order by water_id, species, year, life_stage

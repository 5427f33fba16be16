select
    *,
    year(start_date)::integer as year,
    {{ season_of('start_date') }} as season
from {{ source('records', 'surveys') }}

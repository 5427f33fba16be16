select
    *,
    year(start_date)::integer as year,
    -- Northern-hemisphere seasons, by the month in which the survey began.
    ['winter', 'spring', 'summer', 'fall'][month(start_date) % 12 // 3 + 1] as season
from {{ source('records', 'surveys') }}

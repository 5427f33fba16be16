select
    row_number() over (order by water_id, year, metric, source_id, source_row, species, value) as published_id,
    *,
    {{ inches('legal_length_mm') }} as legal_length_in
from {{ source('records', 'published_estimates') }}
order by published_id

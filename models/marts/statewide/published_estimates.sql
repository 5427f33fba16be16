select
    row_number() over (order by columns(* exclude (load_id, source_id))) as published_id,
    *,
    {{ inches('legal_length_mm') }} as legal_length_in
from {{ source('records', 'published_estimates') }}
order by published_id

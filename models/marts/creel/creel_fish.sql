select
    * replace (nullif(length_mm, 0)::double as length_mm),
    {{ inches('nullif(length_mm, 0)') }} as length_in
from {{ source('records', 'creel_fish') }}

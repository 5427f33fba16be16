select
    * replace (nullif(area_acres, 0) as area_acres),
    {{ hectares('nullif(area_acres, 0)') }} as area_ha
from {{ source('records', 'waters') }}

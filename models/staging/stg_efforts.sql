-- Zero effort gives no rate, just as unrecorded effort does.
select * replace (nullif(effort, 0) as effort)
from {{ source('records', 'efforts') }}

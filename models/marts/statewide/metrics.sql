select *, row_number() over () as display_order
from {{ ref('metric_definitions') }}

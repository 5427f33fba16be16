-- A view, since DuckDB would hold every fish for a model that reads an ephemeral one twice.
{{ config(materialized='view', database='scratch') }}

-- Field sheets write zero for "not measured" and "not weighed".
select * replace (nullif(length_mm, 0) as length_mm, nullif(weight_g, 0) as weight_g)
from {{ source('records', 'fish') }}

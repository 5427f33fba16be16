-- One row per batch of surveys: a range of ids that holds about FYKE_BATCH_ROWS rows. The ranges leave no id out.
{# A creel's row is paired with each species and measure, so it counts for several. #}
{% set weights = {'fish': 1, 'ages': 1, 'creel_interviews': 6, 'creel_counts': 6} %}

with sizes as (
    {% for name, weight in weights.items() %}
        select survey_id, {{ weight }} * count(*) as n_rows from {{ source('records', name) }}
        group by survey_id
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

running as (
    select survey_id, sum(sum(n_rows)) over (order by survey_id) as n_so_far
    from sizes
    group by survey_id
),

starts as (
    select min(survey_id) as survey_id
    from running
    group by n_so_far // {{ [env_var('FYKE_BATCH_ROWS', '4000000') | int(4000000), 1] | max }}
)

select
    row_number() over in_order as batch,
    if(batch = 1, '', survey_id) as first_id,
    lead(survey_id) over in_order as next_id
from starts
window in_order as (order by survey_id)

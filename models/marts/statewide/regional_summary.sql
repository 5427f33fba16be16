with comparisons as (
    select
        region,
        {{ comparison_columns() }},
        count(*) filter (not is_usable) as n_left_out,
        bool_and(is_simulated) as is_all_simulated
    from {{ ref('survey_metrics') }}
    where region is not null
    group by all
),

statistics as (
    select region, comparison_id, {{ water_statistics() }}
    from {{ ref('int_water_metrics') }}
    where counts_regionally
    group by region, comparison_id
)

select
    region,
    {{ comparison_columns() }},
    {{ summary_columns() }}
from comparisons
left join statistics using (region, comparison_id)
order by region, metric, species, age, comparison

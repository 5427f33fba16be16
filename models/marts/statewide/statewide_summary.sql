with comparisons as (
    select
        {{ comparison_columns() }},
        count(*) filter (not is_usable) as n_left_out,
        bool_and(is_simulated) as is_all_simulated
    from {{ ref('survey_metrics') }}
    group by all
),

statistics as (
    select comparison_id, {{ water_statistics() }}
    from {{ ref('int_water_metrics') }}
    where counts_statewide
    group by comparison_id
)

select
    {{ comparison_columns() }},
    {{ summary_columns() }}
from comparisons
left join statistics using (comparison_id)
order by metric, species, age, comparison

-- One row per comparison and water: the mean of its usable surveys, so that each water has one vote.
with waters as (
    select
        comparison_id,
        water_id,
        region,
        is_simulated,
        -- Rounded, so that equal figures tie whatever order they were added in.
        round(avg(value), 10) as water_mean,
        list(value) as survey_values,
        count(published_id) as n_published,
        sum(sample_size) as sample_size,
        min(year) as first_year,
        max(year) as last_year
    from {{ ref('survey_metrics') }}
    where is_usable
    group by all
)

-- Simulated waters count only where there is no real water to compare with.
select
    *,
    is_simulated = bool_and(is_simulated) over (partition by comparison_id) as counts_statewide,
    region is not null and is_simulated = bool_and(is_simulated) over (partition by comparison_id, region)
        as counts_regionally
from waters

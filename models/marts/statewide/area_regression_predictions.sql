with fits as (
    select *, {{ critical_value('n_waters - 2') }} as t
    from {{ ref('area_regression_fits') }}
    where slope is not null
),

on_log_scale as (
    select
        waters.water_id,
        waters.name as water_name,
        waters.area_acres,
        waters.area_ha,
        fits.* exclude (is_simulated),
        fits.intercept + fits.slope * ln(waters.area_acres) as log_abundance,
        -- The interval is for one more water, so it has the scatter about the line as well as the line's own error.
        fits.t * fits.residual_sd * sqrt(
            1 + 1 / fits.n_waters + (ln(waters.area_acres) - fits.mean_log_area) ** 2 / fits.log_area_sum_of_squares
        ) as margin
    from {{ ref('waters') }} as waters
    -- Made-up data say nothing of a real water.
    inner join fits on waters.is_simulated or not fits.is_simulated
),

-- Waters of nearly one area give a line so steep that its predictions elsewhere overflow.
bounded as (
    select *, if(abs(log_abundance) + margin < 100, exp(log_abundance), null) as predicted_abundance
    from on_log_scale
)

select
    water_id,
    water_name,
    area_acres,
    comparison_id,
    species,
    size_class,
    method,
    comparison,
    predicted_abundance,
    predicted_abundance / exp(least(margin, 100)) as predicted_abundance_lower,
    predicted_abundance * exp(least(margin, 100)) as predicted_abundance_upper,
    predicted_abundance / area_acres as predicted_per_acre,
    predicted_abundance / area_ha as predicted_per_ha,
    n_waters,
    case
        when area_acres is null then 'the water has no area'
        when predicted_abundance is null then 'the line is too poorly determined'
        when area_acres not between min_area_acres and max_area_acres then 'outside the range of areas fitted'
        else bounded.status
    end as status
from bounded
order by water_id, species, comparison

-- The line is fitted to one point a water, and a density of zero has no logarithm.
with points as (
    select
        densities.comparison_id,
        densities.is_simulated,
        waters.area_acres,
        ln(waters.area_acres) as log_area,
        ln(densities.water_mean * waters.area_acres) as log_abundance
    from {{ ref('int_water_metrics') }} as densities
    inner join {{ ref('waters') }} as waters on densities.water_id = waters.water_id
    where densities.counts_statewide and densities.water_mean > 0 and waters.area_acres is not null
),

lines as (
    select
        comparison_id,
        count(*) as n_waters,
        min(area_acres) as min_area_acres,
        max(area_acres) as max_area_acres,
        {{ least_squares('log_abundance', 'log_area') }}
    from points
    where comparison_id in (
        select comparison_id from {{ ref('statewide_summary') }}
        where metric = 'abundance_per_acre'
    )
    group by comparison_id
)

select
    comparisons.comparison_id,
    comparisons.species,
    comparisons.size_class,
    comparisons.legal_length_in,
    comparisons.method,
    comparisons.comparison,
    coalesce(lines.n_waters, 0) as n_waters,
    lines.intercept,
    lines.residual_sd * sqrt(1 / lines.n_waters + lines.mean_x ** 2 / lines.sxx) as intercept_se,
    lines.slope,
    lines.slope_se,
    lines.r_squared,
    lines.residual_sd,
    lines.mean_x as mean_log_area,
    lines.sxx as log_area_sum_of_squares,
    lines.min_area_acres,
    lines.max_area_acres,
    comparisons.is_simulated,
    case
        when coalesce(lines.n_waters, 0) < 3 then 'fewer than 3 waters'
        when lines.slope is null then 'the waters are all of one area'
        else {{ waters_status('lines.n_waters') }}
    end as status
from {{ ref('statewide_summary') }} as comparisons
left join lines on comparisons.comparison_id = lines.comparison_id
where comparisons.metric = 'abundance_per_acre'
order by comparisons.species, comparisons.comparison

with populations as (
    select p.*, {{ population_settings('p', {
        'yield_grid': 'boolean', 'yield_fishing_rates': 'double[]', 'yield_max_entry_age': 'integer'
    }) }}
    from {{ ref('yield_parameters') }} as p
),

grids as (
    select
        *,
        coalesce(yield_fishing_rates, [round(m * quarters / 4, 3) for quarters in range(1, 13)]) as fishing_rates,
        {{ at_least(
            'coalesce(yield_max_entry_age, least(ceil(' ~ age_at_length('0.95 * linf_mm') ~ ')::integer, max_age))',
            'recruit_age'
        ) }} as max_entry_age
    from populations
    where yield_grid or yield_fishing_rates is not null
),

-- A population that lacks a parameter keeps one row, to say so. The grid's rule is an entry age alone.
scenarios as ( -- noqa: ST03
    select grids.* replace (
        ages.age as entry_age,
        rates.rate as f,
        null::double as min_length_mm,
        null::double as max_length_mm,
        null::double as slot_lower_mm,
        null::double as slot_upper_mm
    )
    from grids,
        unnest(if(grids.has_model, generate_series(grids.recruit_age, grids.max_entry_age), [null])) as ages (age),
        unnest(if(grids.has_model, list_distinct(grids.fishing_rates), [null])) as rates (rate)
)

select
    survey_id,
    species,
    entry_age::integer as entry_age,
    f,
    {{ yield_results() }},
    if(f * annual_mortality < z, f * annual_mortality / z, null) as exploitation_at_current_z,
    arg_max(entry_age, (yield_lb, entry_age)) filter (yield_lb > 0) over (partition by survey_id, species, f)::integer
        as best_entry_age,
    entry_age = best_entry_age as is_best_entry_age,
    {{ cautions("nullif(status, 'ok')", 'scenario_warning') }} as status
from equilibrium_yield('scenarios')
order by survey_id, species, entry_age, f

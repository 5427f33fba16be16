-- The scenarios of `fyke what-if`: each of chosen_rules at each fishing rate and natural mortality.
with population as (
    select * from yield_parameters
    where survey_id = $survey_id and species = $species
),

mortalities as (select unnest($natural_mortalities::double[]) as m),

rates as (
    select m, unnest($fishing_rates::double[]) as f from mortalities
    union distinct
    select m, f_for_exploitation(share, m) as f
    from (select m, unnest($exploitations::double[]) as share from mortalities)
),

scenarios as (
    select
        population.* exclude (m, f, entry_age, min_length_mm, max_length_mm, slot_lower_mm, slot_upper_mm),
        chosen_rules.*,
        rates.*,
        rates.m = population.m as is_todays_m,
        coalesce(rates.f = population.f, false) as is_todays_f,
        chosen_rules.is_todays_rule and is_todays_f as is_baseline
    from population
    cross join chosen_rules
    cross join rates
)

select
    rule,
    is_baseline and is_todays_m as is_today,
    is_baseline,
    rule_order,
    entry_age,
    m,
    f,
    exploitation,
    yield_lb,
    yield_kg,
    yield_lb / nullif(max(yield_lb) filter (is_baseline) over same_m, 0) - 1 as yield_change,
    harvested,
    harvested / nullif(max(harvested) filter (is_baseline) over same_m, 0) - 1 as harvested_change,
    mean_length_in,
    mean_length_mm,
    mean_weight_lb,
    mean_weight_kg,
    spawning_biomass_lb,
    spawning_biomass_kg,
    spawning_biomass_lb / nullif(max(spawning_biomass_lb) filter (is_baseline) over same_m, 0) - 1 as spawning_change,
    spawning_ratio,
    coalesce(nullif(concat_ws('; ', nullif(status, 'ok'), scenario_warning), ''), 'ok') as status
from equilibrium_yield('scenarios')
window same_m as (partition by m)
order by is_todays_m desc, m asc, is_todays_f desc, f asc, rule_order asc

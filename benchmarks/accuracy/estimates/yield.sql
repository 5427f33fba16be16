-- The second method gives the model the true parameters, which leaves only the error of the model itself.
with true_parameters as (
    select parameters.* replace (
        curve.linf_mm as linf_mm, curve.k as k, curve.t0 as t0, deaths.f as f, deaths.m as m, line.b as weight_b,
        ln(line.weight_lb_at_10_in * 453.59237) - line.b * ln(254) as weight_ln_a
    )
    from yield_parameters as parameters
    semi join current_yield using (survey_id, species)
    inner join (from truth_growth where sex = 'all') as curve using (survey_id, species)
    inner join truth_mortality as deaths using (survey_id, species)
    inner join truth_length_weight as line using (survey_id, species)
)

select survey_id, 'yield', 1, 'Yield per recruit', unnest(['`current_yield`', 'the same, from the true parameters']),
    truth.yield_lb, unnest([found.yield_lb, modelled.yield_lb]), null, null
from truth_current_yield as truth
left join current_yield as found using (survey_id, species)
left join equilibrium_yield('true_parameters') as modelled using (survey_id, species)

with totals as (
    select
        survey_id,
        scale,
        count(chi_square) as n_species,
        sum(n_recaptured)::bigint as n_recaptured,
        sum(n_home)::bigint as n_home,
        sum(expected_home) as expected_home,
        sum(chi_square) as summed_chi_square
    from {{ ref('homing') }}
    group by survey_id, scale
)

select
    survey_id,
    scale,
    n_species,
    {{ homing_columns() }},
    excess_share - {{ critical_value() }} * {{ proportion_se('if(excess >= 0, excess, null)', 'n_recaptured') }}
        as cooper_lower_limit,
    summed_chi_square,
    chi2_upper_tail(summed_chi_square, n_species) as summed_p_value,
    if(chi_square is null, 'no species could be tested', 'ok') as status
from totals
order by survey_id, scale

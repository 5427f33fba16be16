with rates as (
    select truth.f as true_f, truth.m as true_m, found.* replace (truth.survey_id as survey_id)
    from truth_mortality as truth
    left join (from exploitation where method = 'reward_tags') as found using (survey_id, species)
    where species = 'walleye'
)

-- `f` and `m` have no limits, so these are 1.96 SE.
select survey_id, 'rates', unnest([1, 2]), unnest(['F', 'M']), unnest(['`f`', '`m`']),
    unnest([true_f, true_m]), unnest([f, m]),
    unnest([f - 1.96 * f_se, m - 1.96 * m_se]), unnest([f + 1.96 * f_se, m + 1.96 * m_se])
from rates
union all
select survey_id, 'rates', unnest([1, 2]), unnest(['F', 'M']), unnest(['`f_key_adjusted`', '`m_key_adjusted`']),
    unnest([true_f, true_m]), unnest([f_key_adjusted, m_key_adjusted]),
    unnest([f_key_adjusted_lower, m_key_adjusted_lower]), unnest([f_key_adjusted_upper, m_key_adjusted_upper])
from rates

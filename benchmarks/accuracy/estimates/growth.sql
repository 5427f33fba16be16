select survey_id, 'growth', unnest([1, 2]), unnest(['L∞', 'K']), '`' || method || '`',
    unnest([truth.linf_mm, truth.k]), unnest([found.linf_mm, found.k]),
    unnest([found.linf_mm_lower, found.k_lower]), unnest([found.linf_mm_upper, found.k_upper])
from truth_growth as truth
left join growth as found using (survey_id, species, sex)
where species = 'walleye' and sex = 'all'

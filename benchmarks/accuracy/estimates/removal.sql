select survey_id, 'removal', 1, 'Fish at the site', '`' || method || '`',
    truth.abundance, found.abundance, found.abundance_lower, coalesce(found.abundance_upper, 'infinity')
from truth_removal_estimates as truth
left join (from removal_estimates union all by name from depletion_estimates) as found using (survey_id, species)

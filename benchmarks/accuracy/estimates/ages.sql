with catches as (
    select survey_id, species, sum(catch) as total
    from catch_at_age
    where sex = 'all'
    group by all
),

ages as (
    select survey_id, age, truth.proportion as true_share, truth.mean_length_in as true_length, catches.total,
        found.catch, found.catch_sex_weighted, found.catch_se, found.mean_length_in
    from truth_age_structure as truth
    left join catches using (survey_id, species)
    left join (from catch_at_age where sex = 'all') as found using (survey_id, species, age)
    where species = 'walleye' and age in (2, 4, 6)
)

-- An age that nobody read has no row, and an estimate of zero. The table has no limits, so these are 1.96 SE.
select survey_id, if(method = 'catch', 'ages', 'sexes'), 1, 'Share of age ' || age, '`' || method || '`', true_share,
    coalesce(if(method = 'catch', catch, catch_sex_weighted), 0) / total as estimate,
    estimate - 1.96 * catch_se / total, estimate + 1.96 * catch_se / total
from ages
cross join (values ('catch'), ('catch_sex_weighted')) as methods (method)
union all
select survey_id, 'ages', 2, 'Mean length at age ' || age, '`catch_at_age`', true_length, mean_length_in, null, null
from ages
where age > 2

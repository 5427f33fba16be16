-- A lake's years are not independent, so each quantity is that of one year: the last in which the method gives all.
with last_year as (select max(year) as year from truth_jolly_seber),

stocks as (
    select truth.abundance as true_stock, truth.exploitation as true_rate, truth.recruit_share as true_share,
        found.* replace (truth.survey_id as survey_id, truth.year as year)
    from truth_multi_year_abundance as truth
    left join multi_year_abundance as found using (survey_id, species, year)
    where year = (select year - 1 from last_year)
)

select survey_id, 'jolly_seber', unnest([1, 2, 3]), unnest(['All fish', 'Survival', 'Recruits']), '`jolly_seber`',
    unnest([truth.abundance, truth.survival, truth.recruits]),
    unnest([found.abundance, found.survival, found.recruits]),
    unnest([abundance_lower, survival_lower, recruits_lower]), unnest([abundance_upper, survival_upper, recruits_upper])
from truth_jolly_seber as truth
left join jolly_seber as found using (survey_id, species, year)
where year = (select year - 2 from last_year)
union all
select survey_id, 'multi_year', 4, 'Fishable stock', unnest(['`multi_year_chapman`', '`one_year_abundance`']),
    true_stock, unnest([abundance, one_year_abundance]),
    unnest([abundance_lower, one_year_abundance_lower]), unnest([abundance_upper, one_year_abundance_upper])
from stocks
union all
select stocks.survey_id, 'multi_year', 5, 'Exploitation', '`registered_harvest`',
    true_rate, found.exploitation, exploitation_lower, exploitation_upper
from stocks
left join registered_exploitation as found on stocks.survey_id = found.survey_id and stocks.year = found.abundance_year
union all
select survey_id, 'multi_year', 6, 'Newly legal share', '`fishable_recruitment`',
    true_share, recruit_share, recruit_share_lower, recruit_share_upper
from stocks
left join fishable_recruitment using (survey_id, year)

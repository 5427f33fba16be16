-- One row per survey, quantity and method: the estimate, its 95% limits and the truth. The truth drives each
-- join, so that a survey with no estimate is counted as one. `place` orders the quantities.
with cpue_rows as (
    select survey_id, 'cpue' as subject, 1 as place, 'CPUE, ' || gear as quantity, '`cpue`' as method,
        truth.cpue as truth, found.cpue as estimate, found.cpue_lower as lower, found.cpue_upper as upper
    from truth_cpue as truth
    left join cpue as found using (survey_id, gear, effort_unit, species)
    where species = 'walleye' and survey_id like '%-spring'
),

catches as (
    select survey_id, species, sum(catch) as total
    from catch_at_age
    where sex = 'all'
    group by all
),

-- An age that nobody read has no row, and an estimate of zero. The table has no limits, so these are 1.96 SE.
age_rows as (
    select survey_id, if(method = 'catch', 'ages', 'sexes'), 2, 'Share of age ' || age, '`' || method || '`', truth.proportion,
        coalesce(if(method = 'catch', found.catch, found.catch_sex_weighted), 0) / catches.total as estimate,
        estimate - 1.96 * found.catch_se / catches.total, estimate + 1.96 * found.catch_se / catches.total
    from truth_age_structure as truth
    left join catches using (survey_id, species)
    left join (from catch_at_age where sex = 'all') as found using (survey_id, species, age)
    cross join (values ('catch'), ('catch_sex_weighted')) as methods (method)
    where species = 'walleye' and age in (2, 4, 6)
),

growth_rows as (
    select survey_id, 'growth', unnest([3, 4]), unnest(['L∞', 'K']), '`' || method || '`',
        unnest([truth.linf_mm, truth.k]), unnest([found.linf_mm, found.k]),
        unnest([found.linf_mm_lower, found.k_lower]), unnest([found.linf_mm_upper, found.k_upper])
    from truth_growth as truth
    left join growth as found using (survey_id, species, sex)
    where species = 'walleye' and sex = 'all'
),

mortality_rows as (
    select survey_id, 'mortality', 5, 'Z', '`' || method || '`', truth.z, found.z, found.z_lower, found.z_upper
    from truth_mortality as truth
    left join (from mortality where sex = 'all') as found using (survey_id, species)
    where species = 'walleye'
),

-- Schumacher-Eschmeyer has no upper limit where 1/N may be zero.
abundance_rows as (
    select survey_id, subject, place, quantity, '`' || method || '`',
        truth.abundance, found.abundance, found.abundance_lower,
        coalesce(found.abundance_upper, 'infinity')
    from truth_abundance as truth
    left join abundance as found using (survey_id, species, size_class)
    inner join (
        values ('legal', 'abundance', 6, 'Legal fish'), ('adult', 'adults', 7, 'Adults')
    ) as classes (size_class, subject, place, quantity) using (size_class)
),

exploitation_rows as (
    select survey_id, 'exploitation', 8, 'Exploitation', '`' || method || '`',
        truth.exploitation, found.exploitation, found.exploitation_lower, found.exploitation_upper
    from truth_exploitation as truth
    left join exploitation as found using (survey_id, species)
),

creel_totals as (
    select survey_id, 9 as place, 'Angler-hours' as quantity, truth.angler_hours as truth,
        found.angler_hours as estimate, angler_hours_se_summed as se, angler_hours_lower as lower,
        angler_hours_upper as upper
    from truth_creel_effort_totals as truth
    left join creel_effort_totals as found using (survey_id, scope, label)
    where scope = 'survey'
    union all
    select survey_id, 10, if(is_pooled, 'Trips, with `pool_trips_below`', 'Trips'), truth.angler_trips,
        found.angler_trips, angler_trips_se_summed, angler_trips_lower, angler_trips_upper
    from truth_creel_effort_totals as truth
    left join creel_effort_totals as found using (survey_id, scope, label)
    left join (
        select survey_id, max(pool_trips_below) > 0 as is_pooled from creel_sampling group by all
    ) using (survey_id)
    where scope = 'survey'
    union all
    select survey_id, 11, 'Harvest, ' || species, truth.harvested,
        found.harvested, harvested_se_summed, harvested_lower, harvested_upper
    from truth_creel_harvest_totals as truth
    left join creel_harvest_totals as found using (survey_id, scope, label, species)
    where scope = 'survey'
),

creel_rows as (
    select survey_id, 'creel', place, quantity, unnest(['2 `se_summed`', 'limits by day']), truth, estimate,
        unnest([estimate - 2 * se, lower]), unnest([estimate + 2 * se, upper])
    from creel_totals
)

from cpue_rows
union all from age_rows
union all from growth_rows
union all from mortality_rows
union all from abundance_rows
union all from exploitation_rows
union all from creel_rows

with efforts as (
    select truth.angler_hours as true_hours, truth.angler_trips as true_trips, is_pooled,
        found.* replace (truth.survey_id as survey_id)
    from truth_creel_effort_totals as truth
    left join creel_effort_totals as found using (survey_id, scope, label)
    left join (
        select survey_id, max(pool_trips_below) > 0 as is_pooled from creel_sampling group by all
    ) using (survey_id)
    where scope = 'survey'
),

catches as (
    select truth.harvested as true_harvest, truth.released as true_releases, true_hours,
        found.* replace (truth.survey_id as survey_id, truth.species as species)
    from truth_creel_harvest_totals as truth
    left join creel_harvest_totals as found using (survey_id, scope, label, species)
    inner join (select survey_id, true_hours from efforts) using (survey_id)
    where scope = 'survey'
),

totals as (
    select survey_id, 'effort' as subject, 1 as place, 'Angler-hours' as quantity, true_hours as truth,
        angler_hours as estimate, angler_hours_se_summed as se, angler_hours_lower as lower, angler_hours_upper as upper
    from efforts
    union all
    select survey_id, 'effort', 2, if(is_pooled, 'Trips, with `pool_trips_below`', 'Trips'), true_trips,
        angler_trips, angler_trips_se_summed, angler_trips_lower, angler_trips_upper
    from efforts
    union all
    select survey_id, 'effort', 3, 'Hours seeking ' || species, truth.targeted_hours,
        found.targeted_hours, targeted_hours_se_summed, targeted_hours_lower, targeted_hours_upper
    from truth_creel_targeted_totals as truth
    left join creel_targeted_totals as found using (survey_id, scope, label, species)
    where scope = 'survey' and species = 'yellow perch'
    union all
    select survey_id, 'harvest', 4, 'Harvest, ' || species, true_harvest,
        harvested, harvested_se_summed, harvested_lower, harvested_upper
    from catches
    union all
    select survey_id, 'harvest', 5, 'Releases, ' || species, true_releases,
        released, released_se_summed, released_lower, released_upper
    from catches
    where species = 'yellow perch'
    union all
    -- A rate has no limits, so these are 1.96 SE by day.
    select survey_id, 'harvest', 6, 'Harvest per hour, ' || species, true_harvest / true_hours,
        harvest_per_hour, harvest_per_hour_se_summed,
        harvest_per_hour - 1.96 * harvest_per_hour_se_by_day, harvest_per_hour + 1.96 * harvest_per_hour_se_by_day
    from catches
    where species = 'yellow perch'
)

select survey_id, subject, place, quantity, unnest(['2 `se_summed`', 'limits by day']), truth, estimate,
    unnest([estimate - 2 * se, lower]), unnest([estimate + 2 * se, upper])
from totals

-- What share of the walleye would each minimum length protect?
-- Nets under-catch small fish, so this is a share of the catch and not of the population.
with limits as (select unnest([13, 15, 18, 20]) as limit_in)

select
    limits.limit_in,
    sum(fish.count) as n_measured,
    100 * sum(if(fish.total_length_mm < limits.limit_in * 25.4, fish.count, 0)) / sum(fish.count) as protected_pct
from fish
cross join limits
where fish.survey_id = 'demo-spring' and fish.species = 'walleye'
    and fish.is_first_capture and fish.total_length_mm is not null
group by all
order by limits.limit_in

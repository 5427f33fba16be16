-- Which large waters have gone longest without a survey that this warehouse knows of?
with visits as (
    select water_id, year from surveys
    union
    select water_id, year from published_estimates
)

select
    waters.water_id,
    waters.name,
    waters.area_acres,
    max(visits.year) as last_surveyed,
    count(visits.year) as n_years_surveyed
from waters
left join visits on waters.water_id = visits.water_id
where waters.area_acres >= 1000 and not waters.is_simulated
group by all
order by last_surveyed asc nulls first, waters.area_acres desc

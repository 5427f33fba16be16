-- What share of each species' harvest is taken in each season?
select
    species,
    label as season,
    harvested,
    harvested_lower,
    harvested_upper,
    100 * harvested / nullif(sum(harvested) over (partition by species), 0) as harvest_pct,
    status
from creel_harvest_totals
where survey_id = 'demo-creel' and scope = 'season'
order by species, start_date

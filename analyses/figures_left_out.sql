-- Which estimates are left out of the statewide figures, and why?
select
    water_name,
    status as reason,
    count(*) as n_figures,
    string_agg(distinct metric, ', ' order by metric) as metrics,
    string_agg(distinct species, ', ' order by species) as species
from survey_metrics
where not is_usable
group by water_id, water_name, status
order by water_name, reason

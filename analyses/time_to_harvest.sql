-- How soon after tagging were the tagged fish reported kept?
select
    species,
    count(*) as n_kept,
    min(days_at_large) as fewest_days,
    median(days_at_large) as median_days,
    100 * avg((days_at_large <= 90)::integer) as within_90_days_pct
from tag_history
where survey_id = 'demo-spring' and fate = 'kept' and is_counted and encounter > 1
group by all
order by n_kept desc, species asc

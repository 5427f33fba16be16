-- Where in the lake did the nets catch the most walleye?
-- catch_by_effort has a row for each empty net too. Averaging `fish` instead would leave those out.
select
    gear,
    effort_unit,
    section,
    count(catch_per_effort) as n_efforts,
    count(*) filter (catch = 0) as n_empty,
    sum(catch) as catch,
    avg(catch_per_effort) as cpue,
    stddev_samp(catch_per_effort) / sqrt(count(catch_per_effort)) as cpue_se
from catch_by_effort('demo-spring')
where species = 'walleye'
group by all
order by gear asc, cpue desc

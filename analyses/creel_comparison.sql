-- How do the year-round fisheries compare? This is Table 16 of Hanchin (2011), mean and median included.
with averages as (
    select
        metric,
        unnest(['Mean', 'Median']) as water_name,
        unnest([mean_of_waters, median_of_waters]) as value
    from statewide_summary
    where species is null and season = 'all year' and not is_simulated
),

everything as (
    select water_name, area_acres, year, angler_hours, harvested, harvest_per_hour, hours_per_acre, harvest_per_acre
    from statewide_creel
    where season = 'all year' and is_usable and not is_simulated
    union all by name
    select
        water_name,
        max(value) filter (metric = 'angler_hours') as angler_hours,
        max(value) filter (metric = 'harvested') as harvested,
        max(value) filter (metric = 'harvest_per_hour') as harvest_per_hour,
        max(value) filter (metric = 'hours_per_acre') as hours_per_acre,
        max(value) filter (metric = 'harvest_per_acre') as harvest_per_acre
    from averages
    group by all
)

select * from everything
order by year is null asc, angler_hours desc

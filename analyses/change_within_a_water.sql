-- Has walleye length at age changed in Houghton Lake?
-- Each row holds surveys of one season and ageing structure, since a change in either can pass for one in growth.
select
    comparison,
    n_years,
    first_year,
    first_value as first_length_in,
    last_year,
    last_value as last_length_in,
    10 * change_per_year as inches_per_decade,
    p_value,
    status
from water_trends
where water_id = 'mi-houghton' and species = 'walleye' and metric = 'mean_length_in'
order by first_year, first_value

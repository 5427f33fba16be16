-- Do multiple-census estimates fall further below single-census ones as lakes get larger?
-- Clark, Hanchin and Lockwood (2004) suspected so, and left it for when there were more lakes.
select
    single.water_name,
    waters.area_acres,
    single.year,
    single.species,
    single.value as single_census,
    multiple.value as multiple_census,
    100 * (multiple.value / single.value - 1) as difference_pct,
    single.is_usable and multiple.is_usable as are_both_usable
from survey_metrics as single
inner join survey_metrics as multiple
    on single.water_id = multiple.water_id and single.year = multiple.year
    and single.survey_id is not distinct from multiple.survey_id
    and single.species = multiple.species and single.metric = multiple.metric
    and single.size_class = multiple.size_class
inner join waters on single.water_id = waters.water_id
where single.metric = 'abundance' and single.size_class = 'legal' and not single.is_simulated
    and single.method = 'chapman' and multiple.method = 'schumacher_eschmeyer'
order by single.species, waters.area_acres

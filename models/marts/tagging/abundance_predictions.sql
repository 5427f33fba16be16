with estimates as (
    select
        survey_id,
        species,
        size_class,
        max(abundance) filter (method = 'chapman') as single_census,
        max(abundance) filter (method = 'schumacher_eschmeyer') as multiple_census
    from {{ ref('abundance') }}
    group by all
)

select
    estimates.survey_id,
    estimates.species,
    regressions.model_id,
    regressions.size_class,
    waters.area_acres,
    exp(regressions.intercept + regressions.slope * ln(waters.area_acres)) as predicted_abundance,
    predicted_abundance / waters.area_acres as predicted_per_acre,
    predicted_abundance / waters.area_ha as predicted_per_ha,
    estimates.single_census,
    estimates.single_census / predicted_abundance as single_census_ratio,
    estimates.multiple_census,
    estimates.multiple_census / predicted_abundance as multiple_census_ratio,
    regressions.region,
    regressions.r_squared,
    regressions.is_current,
    regressions.citation,
    if(waters.area_acres is null, 'the water has no area', 'ok') as status
from estimates
inner join {{ ref('area_regressions') }} as regressions
    on estimates.species = regressions.species and estimates.size_class = regressions.size_class
inner join {{ ref('surveys') }} as surveys on estimates.survey_id = surveys.survey_id
inner join {{ ref('waters') }} as waters on surveys.water_id = waters.water_id
order by estimates.survey_id, estimates.species, regressions.model_id

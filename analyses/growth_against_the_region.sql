-- Do Peavy Pond's walleye grow more slowly than those of its region, or only than the state's?
-- Both averages are of fish aged with the same structure in the same season, and include the lake itself.
select
    figures.age,
    figures.value as mean_length_in,
    figures.sample_size as n_aged,
    regional.mean_of_waters as regional_mean_in,
    regional.n_waters as n_regional_waters,
    statewide.mean_of_waters as statewide_mean_in,
    statewide.n_waters as n_statewide_waters
from survey_metrics as figures
inner join statewide_summary as statewide on figures.comparison_id = statewide.comparison_id
left join regional_summary as regional
    on figures.comparison_id = regional.comparison_id and figures.region = regional.region
where figures.water_id = 'mi-peavy-pond' and figures.species = 'walleye' and figures.metric = 'mean_length_in'
    and figures.is_usable
order by figures.age

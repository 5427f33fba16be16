-- How much of each population's yearly mortality is due to anglers?
-- Reward tags that go unreported make this a least value.
select
    deaths.water_name,
    deaths.year,
    deaths.species,
    deaths.value as annual_mortality,
    taken.value as exploitation,
    taken.value / deaths.value as fishing_share,
    deaths.is_simulated
from survey_metrics as deaths
inner join survey_metrics as taken
    on deaths.water_id = taken.water_id and deaths.year = taken.year and deaths.species = taken.species
    and deaths.survey_id is not distinct from taken.survey_id
where deaths.metric = 'annual_mortality' and deaths.method = 'catch_curve' and deaths.is_usable
    and taken.metric = 'exploitation' and taken.method = 'reward_tags' and taken.is_usable
order by fishing_share desc

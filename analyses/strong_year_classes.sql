-- Which walleye year classes were strong, and were they stocked?
-- A year class's strength is its catch over what the catch curve expects at its age.
select
    points.year_class,
    points.age,
    points.catch,
    exp(points.residual) as times_expected,
    exists(
        select 1 from stocking
        where stocking.water_id = points.water_id and stocking.species = points.species
            and stocking.year = points.year_class
    ) as was_stocked
from catch_curve as points
where points.survey_id = 'demo-spring' and points.species = 'walleye' and points.sex = 'all' and points.is_used
order by times_expected desc

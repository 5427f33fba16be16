with apportioned as (
    select survey_id, species, age_structure_gears, spread_unmeasured_fish, length_type, sum(catch) as catch
    from {{ ref('catch_at_age') }}
    where sex = 'all' and catch is not null
    group by all
),

caught as (
    select
        survey_id,
        species,
        gear,
        age is not null as is_aged,
        case when total_length_mm is not null then 'total' when length_mm is not null then length_type end
            as length_type,
        sum(count) as n_fish
    from {{ ref('fish') }}
    where is_first_capture
    group by all
)

select apportioned.survey_id, apportioned.species, apportioned.catch, coalesce(sum(caught.n_fish), 0) as n_caught
from apportioned
left join caught
    on apportioned.survey_id = caught.survey_id
    and apportioned.species = caught.species
    and {{ is_chosen_gear('caught.gear', 'apportioned.age_structure_gears') }}
    and (apportioned.spread_unmeasured_fish or caught.is_aged or caught.length_type = apportioned.length_type)
group by all
having abs(apportioned.catch - n_caught) > 1e-6 * n_caught

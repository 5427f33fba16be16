-- One row per population that gets growth and mortality estimates, and survey that it draws on.
with members as (
    select
        pools.survey_id,
        populations.species,
        populations.sex,
        pools.member_survey_id,
        pools.is_group,
        populations.length_type as member_length_type,
        populations.n_in_key,
        surveys.year,
        surveys.water_id
    from {{ ref('int_populations') }} as populations
    inner join {{ ref('int_survey_pools') }} as pools on populations.survey_id = pools.member_survey_id
    inner join {{ ref('surveys') }} as surveys on populations.survey_id = surveys.survey_id
    where populations.sex != 'unknown'
),

catches as (
    select
        survey_id as member_survey_id,
        species,
        sex,
        bool_or(catch is not null) as has_catch_at_age,
        min(status) filter (catch is null) as no_catch_at_age
    from {{ ref('catch_at_age') }}
    group by all
),

length_types as (
    select survey_id, species, member_length_type as length_type
    from members
    where sex = 'all' and member_length_type is not null
    group by survey_id, species, member_length_type
    qualify row_number() over (partition by survey_id, species order by sum(n_in_key) desc, member_length_type desc) = 1
)

select
    dense_rank() over (order by members.survey_id, members.species, members.sex) as population_id,
    row_number() over (order by members.survey_id, members.species, members.sex, members.member_survey_id) as member_id,
    members.* exclude (member_length_type, n_in_key, year, water_id),
    length_types.length_type,
    members.member_length_type = length_types.length_type as has_length_type,
    catches.no_catch_at_age,
    -- A group's year classes take the ages that they reach in its last year with a catch at age (Baker 1980).
    max(members.year) filter (catches.has_catch_at_age) over species_pool as reference_year,
    reference_year - members.year as years_to_reference,
    if(min(members.water_id) over species_pool = max(members.water_id) over species_pool, members.water_id, null)
        as water_id
from members
inner join catches using (member_survey_id, species, sex)
left join length_types using (survey_id, species)
window species_pool as (partition by members.survey_id, members.species)

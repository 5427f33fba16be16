-- What the key-adjusted catch curve is given: every aged fish of the population, and an empty cell for each zero.
with ages as (
    select population_id, age, catch, is_in_adjusted_curve as is_used
    from {{ ref('int_catch_curve_ages') }}
    qualify count(*) filter (is_in_adjusted_curve and catch > 0) over (partition by population_id) >= 3
)

select
    ages.population_id,
    ages.age,
    ages.is_used,
    {{ stratum_id('members.member_id', 'cells.stratum') }} as stratum_id,
    cells.balanced_aged as n_aged,
    cells.stratum_catch,
    cells.stratum_sampled
from {{ ref('int_key_cells') }} as cells
inner join {{ ref('int_population_members') }} as members
    on cells.survey_id = members.member_survey_id and cells.species = members.species and cells.sex = members.sex
inner join ages on members.population_id = ages.population_id and cells.age + members.years_to_reference = ages.age
where cells.stratum_catch > 0 and members.no_catch_at_age is null
union all
select population_id, age, is_used, 0 as stratum_id, 0 as n_aged, 0 as stratum_catch, 0 as stratum_sampled
from ages
where is_used and catch = 0

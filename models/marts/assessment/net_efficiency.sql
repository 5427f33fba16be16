with rates as (
    select survey_id, effort_unit, gear, species, n_efforts, pooled_cpue
    from {{ ref('cpue') }}
    where pooled_cpue is not null
),

gears as (
    select survey_id, effort_unit, gear, max(n_efforts) as n_efforts, count(*) over comparison as n_gears
    from rates
    group by survey_id, effort_unit, gear
    window comparison as (partition by survey_id, effort_unit)
    qualify n_gears > 1
),

-- A species that one gear's crew did not record would count against that gear.
shared_species as (
    select rates.*
    from rates
    inner join gears using (survey_id, effort_unit, gear)
    qualify count(*) over (partition by rates.survey_id, rates.effort_unit, rates.species) = gears.n_gears
),

totals as (
    select survey_id, effort_unit, gear, count(*) as n_species, sum(pooled_cpue order by species) as catch_per_effort
    from shared_species
    group by all
)

select
    survey_id,
    effort_unit,
    gear,
    gears.n_efforts,
    coalesce(totals.n_species, 0) as n_species,
    totals.catch_per_effort,
    totals.catch_per_effort / min(nullif(totals.catch_per_effort, 0)) over (partition by survey_id, effort_unit)
        as relative_efficiency,
    if(relative_efficiency is null, 'no catch of a species that every gear recorded', 'ok') as status
from gears
left join totals using (survey_id, effort_unit, gear)
order by survey_id, effort_unit, gear

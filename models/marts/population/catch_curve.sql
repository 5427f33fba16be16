with populations as (
    select distinct population_id, survey_id, species, sex, reference_year, water_id
    from {{ ref('int_population_members') }}
),

stocked as (
    select
        water_id,
        species,
        year_class,
        sum(count * (life_stage = 'fry')::integer) as n_fry,
        sum(count * (life_stage != 'fry')::integer) as n_older
    from {{ ref('stocking') }}
    group by all
),

curves as (
    select
        populations.*,
        mortality.z,
        mortality.intercept,
        mortality.status,
        stocked_waters.water_id is not null as is_stocked,
        {{ setting('fry_fingerling_equivalent', 'populations.survey_id', 'populations.species') }}::double as fry_value
    from populations
    inner join {{ ref('mortality') }} as mortality using (survey_id, species, sex)
    left join (select distinct water_id, species from stocked) as stocked_waters using (water_id, species)
    where mortality.method = 'catch_curve'
)

select
    curves.survey_id,
    curves.species,
    curves.sex,
    ages.age,
    curves.reference_year - ages.age as year_class,
    ages.catch,
    ages.n_aged,
    ages.why_left_out is null as is_used,
    ages.why_left_out,
    ln(nullif(ages.catch, 0)) as log_catch,
    curves.intercept - curves.z * ages.age as fitted_log_catch,
    log_catch - fitted_log_catch as residual,
    coalesce(curves.z is not null and ages.age < ages.min_age, false) as is_extended,
    if(
        curves.is_stocked, coalesce(stocked.n_older + curves.fry_value * stocked.n_fry, 0) / 1000, null
    ) as thousands_stocked,
    curves.fry_value as fry_fingerling_equivalent,
    curves.water_id,
    case
        when curves.z is null then curves.status
        when ages.catch = 0 then 'no catch at this age'
        else 'ok'
    end as status
from {{ ref('int_catch_curve_ages') }} as ages
inner join curves using (population_id)
left join stocked
    on curves.water_id = stocked.water_id
    and curves.species = stocked.species
    and curves.reference_year - ages.age = stocked.year_class
where ages.age <= ages.oldest
order by all

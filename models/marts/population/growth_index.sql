with standards as (select * from {{ ref('growth_standards') }}),

populations as (
    select
        population.*,
        surveys.season,
        {{ setting('growth_index_min_aged', 'population.survey_id', 'population.species') }}::integer as min_aged
    from {{ ref('int_populations') }} as population
    inner join {{ ref('surveys') }} as surveys using (survey_id)
    where population.sex != 'unknown'
),

-- A standard may have a version for each season and structure. The one most like the survey is used.
compared as (
    select
        populations.*,
        versions.standard,
        versions.season as standard_season,
        versions.structure as standard_structure,
        populations.season != versions.season as is_other_season,
        -- "dorsal spines" is a spine.
        not list_bool_and(list_transform(
            string_split(populations.ageing_structure, ';'), lambda name: contains(name, rtrim(versions.structure, 's'))
        )) as is_other_structure
    from populations
    left join (select distinct standard, species, season, structure from standards) as versions using (species)
    where versions.standard is not null or populations.n_aged > 0
    qualify row_number() over (
        partition by populations.survey_id, populations.species, populations.sex, versions.standard
        order by
            coalesce(is_other_season::integer, 0.5),
            coalesce(is_other_structure::integer, 0.5),
            versions.season,
            versions.structure
    ) = 1
),

indices as (
    select
        compared.survey_id,
        compared.species,
        compared.sex,
        compared.standard,
        avg(ages.mean_length_mm - standards.length_mm) as deviation,
        stddev_samp(ages.mean_length_mm - standards.length_mm) / sqrt(count(*)) as deviation_se,
        count(*) as n_ages,
        sum(ages.n_lengths)::bigint as n_aged,
        min(ages.age) as min_age,
        max(ages.age) as max_age
    from compared
    inner join {{ ref('catch_at_age') }} as ages using (survey_id, species, sex)
    inner join standards
        on compared.standard = standards.standard
        and compared.species = standards.species
        and compared.standard_season is not distinct from standards.season
        and compared.standard_structure is not distinct from standards.structure
        and ages.age = standards.age
    where ages.n_lengths >= compared.min_aged and ages.length_type = 'total'
    group by all
)

select
    compared.survey_id,
    compared.species,
    compared.sex,
    compared.standard,
    {{ inches('indices.deviation') }} as growth_index_in,
    {{ inches('indices.deviation_se') }} as growth_index_in_se,
    indices.deviation as growth_index_mm,
    indices.deviation_se as growth_index_mm_se,
    coalesce(indices.n_ages, 0) as n_ages,
    coalesce(indices.n_aged, 0) as n_aged,
    indices.min_age,
    indices.max_age,
    compared.min_aged as growth_index_min_aged,
    compared.season,
    compared.standard_season,
    compared.is_other_season,
    compared.ageing_structure,
    compared.standard_structure,
    compared.is_other_structure,
    case
        when compared.standard is null then 'no growth standard for this species'
        when compared.n_in_key = 0 then 'no aged fish with a length'
        when compared.length_type != 'total' then 'lengths are not total lengths'
        when indices.n_ages is null then 'no age in the standard has ' || compared.min_aged || ' aged fish'
        when compared.is_other_season and compared.is_other_structure
            then 'season and ageing structure differ from those of the standard'
        when compared.is_other_season then 'season differs from that of the standard'
        when compared.is_other_structure then 'ageing structure differs from that of the standard'
        else 'ok'
    end as status
from compared
left join indices
    on compared.survey_id = indices.survey_id
    and compared.species = indices.species
    and compared.sex = indices.sex
    and compared.standard = indices.standard
order by all

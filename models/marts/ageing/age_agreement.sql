with readings as (
    select survey_id, species, specimen, structure, reader, reading_order, age
    from {{ in_batch(ref('int_readings')) }}
    where is_independent and fish_id is not null
),

labelled as (
    select
        *,
        row_number() over (partition by specimen, structure, reader order by reading_order) as repetition,
        case
            when reader is null then 'reading ' || reading_order
            when repetition > 1 then reader || ' (' || repetition || ')'
            else reader
        end as source
    from readings
),

opinions as (
    select survey_id, species, specimen, 'readers' as comparison, structure, source, age
    from labelled
    union all
    select survey_id, species, specimen, 'structures' as comparison, null as structure, structure as source, age
    from {{ in_batch(ref('int_final_ages')) }}
    where age is not null and structure is not null and fish_id is not null
)

select
    one.survey_id,
    one.species,
    one.comparison,
    one.structure,
    one.source as first_source,
    other.source as second_source,
    one.age as first_age,
    other.age as second_age,
    count(*) as n_fish
from opinions as one
inner join opinions as other
    on one.specimen = other.specimen
    and one.comparison = other.comparison
    and one.structure is not distinct from other.structure
    and one.source < other.source
group by all
order by all

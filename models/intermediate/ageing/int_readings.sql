-- One row per reading, tied to its fish. `specimen` numbers the fish, since fish_id may be blank.
with readings as not materialized (
    select
        * replace (nullif(length_mm, 0) as length_mm, coalesce(is_final, false) as is_final),
        rowid as reading_id,
        -- An agreed age on a row of its own is a verdict, not another look at the structure.
        is_final is not true or reader is not null or reading is not null as is_independent
    from {{ source('records', 'ages') }}
    where {{ is_in_batch() }}
),

caught as (
    select fish.survey_id, fish.fish_id, fish.species, fish.sex, fish.length_mm, fish.length_type, fish.age
    from {{ in_batch(ref('stg_fish')) }} as fish
    semi join readings on fish.survey_id = readings.survey_id and fish.fish_id = readings.fish_id
    qualify row_number() over (
        partition by fish.survey_id, fish.fish_id order by fish.is_recapture is true, fish.date, fish.length_mm
    ) = 1
),

linked as (
    select
        readings.* replace (coalesce(readings.species, caught.species) as species),
        -- Age files often number each species from 1, so a shared id alone does not make it the same fish.
        coalesce(caught.species = coalesce(readings.species, caught.species), false) as is_in_fish,
        caught.species as fish_species,
        caught.sex as fish_sex,
        caught.length_mm as fish_length_mm,
        caught.length_type as fish_length_type,
        caught.age as fish_age
    from readings
    left join caught on readings.survey_id = caught.survey_id and readings.fish_id = caught.fish_id
),

specimens as (
    select survey_id, species, fish_id, min(reading_id) as specimen
    from linked
    where fish_id is not null
    group by all
),

workloads as (
    select survey_id, species, reader, count(*) as n_read
    from linked
    group by all
),

numbered as (
    select linked.*, coalesce(specimens.specimen, linked.reading_id) as specimen, workloads.n_read
    from linked
    left join specimens using (survey_id, species, fish_id)
    left join workloads using (survey_id, species, reader)
)

select
    * exclude (n_read),
    -- Where no order is given, the reader who saw fewest fish is taken to be the one who settled disputes.
    row_number() over (
        partition by specimen, structure
        order by is_independent desc, reading nulls last, n_read desc nulls last, reader, reading_id
    ) as reading_order
from numbered

-- One row per fish and structure, with the age that its readings settle on. `is_used` marks the fish's own age.
with readings as not materialized {{ in_batch(ref('int_readings')) }},

populations as (
    select
        population.*,
        {{ fish_settings('population') }},
        {{ setting('age_averaging_min_age', 'population.survey_id', 'population.species') }}::integer as averaging_age,
        {{ setting('age_averaging_tolerance', 'population.survey_id', 'population.species') }}::double as tolerance
    from (select distinct survey_id, species from readings) as population
),

votes as (
    select specimen, structure, age, count(*) as n_votes
    from readings
    group by all
    having count(*) > 1
),

majorities as (
    select
        specimen,
        structure,
        -- A tie between two ages is no majority.
        nullif(arg_max(age, (n_votes, age)) = arg_max(age, (n_votes, -age)), false) as is_clear,
        arg_max(age, n_votes) as age
    from votes
    group by all
),

structures as (
    select
        survey_id,
        species,
        fish_id,
        specimen,
        structure,
        is_in_fish,
        count(*) filter (is_independent) as n_readings,
        min(age) filter (is_final) as lowest_final,
        max(age) filter (is_final) as highest_final,
        min(age) filter (reading_order = 1) as first_age,
        min(age) filter (reading_order = 2 and is_independent) as second_age,
        min(age) filter (reading_order = 3 and is_independent) as third_age,
        bool_and(reading is not null) as is_ordered,
        min(age) as lowest,
        max(age) as highest,
        avg(age) as mean_age
    from readings
    group by all
),

judged as (
    select
        structures.*,
        majorities.age as majority_age,
        case
            when structures.lowest_final < structures.highest_final then 'conflicting final readings'
            when structures.lowest_final is not null then 'final reading'
            when structures.n_readings = 1 then 'single reading'
            when structures.lowest = structures.highest then 'readers agree'
            when structures.is_ordered and structures.first_age = structures.second_age then 'readers agree'
            when majorities.is_clear then 'majority'
            when structures.mean_age >= populations.averaging_age
                and greatest(structures.highest - structures.mean_age, structures.mean_age - structures.lowest)
                <= populations.tolerance * structures.mean_age + 1e-9
                then 'averaged'
            else 'discarded'
        end as age_basis,
        {{ is_accepted_structure('structures.structure', 'populations.ageing_structure') }} as is_accepted,
        structures.structure = populations.ageing_structure as is_named
    from structures
    inner join populations using (survey_id, species)
    left join majorities
        on structures.specimen = majorities.specimen and structures.structure is not distinct from majorities.structure
),

usage as (
    select survey_id, species, structure, count(*) as n_fish
    from structures
    group by all
),

-- A fish that is only in `ages` may have its length and sex on any one of its rows.
described as (
    select
        specimen,
        coalesce(min(nullif(sex, 'unknown')), 'unknown') as sex,
        max(length_mm) as length_mm,
        arg_max(length_type, length_mm) as length_type
    from readings
    where not is_in_fish
    group by all
),

aged as (
    select
        judged.* exclude (lowest_final, highest_final, majority_age, is_ordered, lowest, highest, mean_age),
        case judged.age_basis
            when 'final reading' then judged.lowest_final
            when 'single reading' then judged.first_age
            when 'readers agree' then judged.first_age
            when 'majority' then judged.majority_age
            -- Halves go to the even age, so that averaging adds no bias.
            when 'averaged' then round_even(judged.mean_age, 0)
        end::integer as age,
        described.* exclude (specimen),
        {{ total_length('described', 'populations') }} as total_length_mm,
        usage.n_fish as n_with_structure
    from judged
    inner join populations using (survey_id, species)
    left join usage using (survey_id, species, structure)
    left join described using (specimen)
)

select
    * exclude (is_accepted, is_named, n_with_structure),
    is_accepted and age is not null and row_number() over (
        partition by specimen
        order by
            is_accepted and age is not null desc,
            is_named desc nulls last,
            age_basis = 'final reading' desc,
            n_with_structure desc nulls last,
            structure = 'otolith' desc,
            structure asc
    ) = 1 as is_used
from aged

-- The one pass over fish that frequencies, keys and growth share: tallies by gear, length bin and age.
with fish as not materialized (select * from {{ in_batch(ref('fish')) }} where count > 0),

-- An aged recapture is one more aged fish, unless it was aged at another capture in the survey.
aged_recaptures as (
    select recaptures.*
    from fish as recaptures
    anti join (select * from fish where age is not null and not is_recapture) as same_id
        on recaptures.survey_id = same_id.survey_id and recaptures.fish_id = same_id.fish_id
    anti join (select * from fish where age is not null and not is_recapture) as same_tag
        on recaptures.survey_id = same_tag.survey_id and recaptures.tag = same_tag.tag
    where recaptures.is_recapture and recaptures.age is not null
    qualify coalesce(recaptures.fish_id, recaptures.tag) is null or row_number() over (
        partition by recaptures.survey_id, coalesce(recaptures.fish_id, recaptures.tag)
        order by recaptures.date, recaptures.length_mm, recaptures.age
    ) = 1
),

{% set columns = 'survey_id, species, sex, age, structure, length_mm, length_type, total_length_mm' %}
specimens as not materialized (
    select {{ columns }}, gear, count, is_first_capture, is_in_size_sample
    from fish
    where is_in_size_sample or (age is not null and not is_recapture)
    union all
    select {{ columns }}, gear, count, false as is_first_capture, false as is_in_size_sample
    from aged_recaptures
    union all
    select {{ columns }}, null as gear, 1 as count, false as is_first_capture, false as is_in_size_sample
    from {{ in_batch(ref('int_final_ages')) }}
    where is_used and not is_in_fish
),

widths as (
    select
        population.*,
        {{ setting('length_bin_mm', 'population.survey_id', 'population.species') }}::decimal(10, 4) as bin_width_mm
    from (
        -- From small tables, or DuckDB would take the fish for the smaller side of the join and hold them all.
        select survey_id, species from {{ in_batch(ref('int_size_limits')) }}
        union
        select survey_id, species from {{ in_batch(ref('int_final_ages')) }}
        where is_used and not is_in_fish
    ) as population
),

{% set length = 'coalesce(specimens.total_length_mm, specimens.length_mm)' %}
tallies as (
    select
        specimens.survey_id,
        specimens.species,
        specimens.sex,
        specimens.gear,
        specimens.age,
        specimens.structure,
        specimens.is_first_capture,
        specimens.is_in_size_sample,
        widths.bin_width_mm,
        case
            when specimens.total_length_mm is not null then 'total'
            when specimens.length_mm is not null then specimens.length_type
        end as measured_as,
        {{ length_ticks(length) }} // {{ length_ticks('widths.bin_width_mm') }} as bin,
        sum(specimens.count)::bigint as n_fish,
        sum(specimens.count * {{ length }}::double) as sum_length,
        sum(specimens.count * {{ length }}::double ** 2) as sum_length_squared
    from specimens
    inner join widths using (survey_id, species)
    group by all
),

-- Types of length are never mixed: the commonest is used, and fish of another count as unmeasured.
length_types as (
    select survey_id, species, measured_as as length_type
    from tallies
    where measured_as is not null
    group by survey_id, species, measured_as
    qualify row_number() over (
        partition by survey_id, species
        order by sum(n_fish * is_in_size_sample::integer) desc, sum(n_fish) desc, measured_as desc
    ) = 1
)

select
    tallies.* replace (if(tallies.measured_as = length_types.length_type, tallies.bin, null) as bin),
    length_types.length_type
from tallies
left join length_types using (survey_id, species)

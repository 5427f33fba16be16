-- One row per survey, species and sex: what was caught, measured and aged.
with tallies as (
    select tallies.* exclude (sex), unnest([tallies.sex, 'all']) as sex
    from {{ ref('int_length_tallies') }} as tallies
),

counted as (
    select
        survey_id,
        species,
        sex,
        length_type,
        bin_width_mm,
        coalesce(sum(n_fish) filter (is_first_capture), 0)::bigint as n_caught,
        bool_or(is_in_size_sample and not is_first_capture) as is_from_subsample,
        coalesce(sum(n_fish) filter (age is not null), 0)::bigint as n_aged,
        coalesce(sum(n_fish) filter (age is not null and bin is not null), 0)::bigint as n_in_key,
        nullif(array_to_string(list_sort(list(distinct structure) filter (age is not null)), ';'), '')
            as ageing_structure
    from tallies
    group by all
)

select
    counted.*,
    {{ setting('age_structure_gears', 'counted.survey_id', 'counted.species') }} as age_structure_gears,
    {{ setting('spread_unmeasured_fish', 'counted.survey_id', 'counted.species') }}::boolean as spread_unmeasured_fish
from counted

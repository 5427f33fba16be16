with tallies as (
    select * exclude (sex), unnest([sex, 'all']) as sex
    from {{ in_batch(ref('int_length_tallies')) }}
    where is_in_size_sample and bin is not null
),

binned as (
    select survey_id, species, gear, sex, bin, length_type, bin_width_mm, sum(n_fish)::bigint as n_fish
    from tallies
    group by all
)

select
    survey_id,
    species,
    gear,
    sex,
    {{ length_bin_edges('bin', 'bin_width_mm') }},
    n_fish,
    n_fish / sum(n_fish) over (partition by survey_id, species, gear, sex) as proportion,
    length_type,
    bin_width_mm,
    {{ inches('bin_width_mm') }} as bin_width_in
from binned
order by survey_id, species, gear, sex, length_bin_mm

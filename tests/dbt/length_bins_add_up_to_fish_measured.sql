with binned as (
    select survey_id, species, length_type, sum(n_fish) as n_fish
    from {{ ref('length_frequency') }}
    where sex = 'all'
    group by all
),

measured as (
    select
        survey_id,
        species,
        if(total_length_mm is null, length_type, 'total') as length_type,
        sum(count) as n_fish
    from {{ ref('fish') }}
    where is_in_size_sample and length_mm is not null and count > 0
    group by all
)

-- The bins hold every fish of the commonest type of length.
select survey_id, species, max(measured.n_fish) as n_measured, max(binned.n_fish) as n_binned
from measured
full join binned using (survey_id, species, length_type)
group by all
having n_measured is distinct from n_binned

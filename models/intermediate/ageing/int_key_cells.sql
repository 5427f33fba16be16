-- One row per population, stratum and age among the aged fish, with the catch that the stratum stands for.
with tallies as (
    select * exclude (sex), unnest([sex, 'all']) as sex
    from {{ ref('int_length_tallies') }}
    where age is not null
),

cells as (
    select
        survey_id,
        species,
        sex,
        {{ key_stratum('bin', 'age') }} as stratum,
        age,
        sum(n_fish)::bigint as n_aged,
        sum(sum_length) filter (bin is not null) as sum_length,
        sum(sum_length_squared) filter (bin is not null) as sum_length_squared
    from tallies
    group by all
),

strata as (
    select
        survey_id,
        species,
        sex,
        donor as stratum,
        sum(n_aged)::bigint as stratum_aged,
        sum(share * n_sampled) as stratum_sampled,
        sum(share * catch) as stratum_catch,
        sum(catch) filter (n_aged > 0) as stratum_own_catch
    from {{ ref('int_key_donors') }}
    group by all
)

select cells.*, strata.* exclude (survey_id, species, sex, stratum), cells.n_aged / strata.stratum_aged as proportion
from cells
inner join strata using (survey_id, species, sex, stratum)

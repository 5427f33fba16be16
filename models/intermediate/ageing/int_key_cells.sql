-- One row per population, stratum and age among the aged fish, with the catch that the stratum stands for.
-- The `balanced_` columns reweight a stratum's aged fish to the sex ratio of its catch, keeping their number.
with by_sex as (select * from {{ in_batch(ref('int_length_strata')) }} where sex != 'all'),

-- Where only aged fish were sexed, "unknown" means one thing in the catch and another among the aged.
sexed_catches as (
    select sexed.*
    from (select distinct survey_id, species from by_sex where sex != 'unknown' and n_sampled > n_aged) as sexed
    where {{ setting('weight_key_by_sex', 'sexed.survey_id', 'sexed.species') }}::boolean
),

sex_weights as (
    select
        survey_id,
        species,
        sex as fish_sex,
        stratum,
        -- The catch of a sex with no aged fish in the bin is shared among all the bin's aged fish.
        {{ ratio(
            'n_sampled / n_aged * sum(n_aged) over bin + sum(n_sampled * (n_aged = 0)::integer) over bin',
            'sum(n_sampled) over bin'
        ) }} as sex_weight
    from by_sex
    semi join sexed_catches using (survey_id, species)
    window bin as (partition by survey_id, species, stratum)
    qualify n_aged > 0
),

tallies as (
    select
        * exclude (sex),
        sex as fish_sex,
        unnest([sex, 'all']) as sex,
        {{ key_stratum('bin', 'age') }} as stratum
    from {{ in_batch(ref('int_length_tallies')) }}
    where age is not null
),

weighted as (
    select tallies.*, if(tallies.sex = 'all', coalesce(sex_weights.sex_weight, 1), 1) as weight
    from tallies
    left join sex_weights using (survey_id, species, fish_sex, stratum)
),

cells as (
    select
        survey_id,
        species,
        sex,
        stratum,
        age,
        sum(n_fish)::bigint as n_aged,
        sum(weight * n_fish) as balanced_aged,
        {% for total in ['sum_length', 'sum_length_squared'] %}
            sum({{ total }}) filter (bin is not null) as {{ total }},
            sum(weight * {{ total }}) filter (bin is not null) as balanced_{{ total }}{{ ',' if not loop.last }}
        {% endfor %}
    from weighted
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
    from {{ in_batch(ref('int_key_donors')) }}
    group by all
)

select
    cells.*,
    strata.* exclude (survey_id, species, sex, stratum),
    cells.n_aged / strata.stratum_aged as proportion,
    cells.balanced_aged / strata.stratum_aged as balanced_proportion
from cells
inner join strata using (survey_id, species, sex, stratum)

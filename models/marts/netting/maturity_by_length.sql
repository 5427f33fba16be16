with tallies as (
    select
        fish.survey_id,
        fish.species,
        fish.sex,
        {{ length_bin('fish.total_length_mm', 'limits.bin_width_mm') }} as length_bin_mm,
        {{ fish_where('fish.is_in_size_sample') }} as n_fish,
        {{ fish_where("fish.is_in_size_sample and fish.sex != 'unknown'") }} as n_sexed,
        -- Maturity is judged within a bin, so a subsample chosen by length does not bias it.
        {{ fish_where('fish.is_mature is not null') }} as n_assessed,
        {{ fish_where('fish.is_mature') }} as n_mature
    from {{ in_batch(ref('fish')) }} as fish
    inner join {{ in_batch(ref('int_size_limits')) }} as limits
        on fish.survey_id = limits.survey_id and fish.species = limits.species
    where not fish.is_recapture and fish.count > 0 and fish.total_length_mm is not null
    group by all
),

examined as (
    select * exclude (sex), unnest([sex, 'all']) as sex
    from tallies
    qualify sum(n_assessed + n_sexed) over (partition by survey_id, species) > 0
),

binned as (
    select
        survey_id,
        species,
        sex,
        length_bin_mm,
        {% for name in ['n_fish', 'n_sexed', 'n_assessed', 'n_mature'] %}
            sum({{ name }})::bigint as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from examined
    group by all
)

select
    survey_id,
    species,
    sex,
    length_bin_mm,
    {{ inches('length_bin_mm') }} as length_bin_in,
    n_fish,
    n_assessed,
    n_mature,
    {{ percent_with_limits('mature_pct', 'n_mature', 'n_assessed') }},
    if(sex = 'all', {{ percent_of('n_sexed', 'n_fish') }}, null) as sexed_pct,
    if(n_assessed > 0, 'ok', 'maturity was not recorded') as status
from binned
order by survey_id, species, sex, length_bin_mm

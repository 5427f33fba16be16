with populations as (
    select population.*, {{ fish_settings('population') }}
    from (
        select
            survey_id,
            species,
            bool_and(length_mm is null) filter (in_catch and is_recapture is not true and count > 0) as is_only_tallied
        from {{ in_batch(ref('stg_fish')) }}
        group by all
    ) as population
),

read_ages as (
    select survey_id, species, fish_id, age, structure, age_basis
    from {{ in_batch(ref('int_final_ages')) }}
    where is_used and is_in_fish
)

{% set has_own_age %}
    fish.age is not null and {{ is_accepted_structure('fish.structure', 'populations.ageing_structure') }}
{% endset %}

select
    fish.* replace (
        coalesce(fish.date, efforts.date) as date,
        coalesce(fish.is_recapture, false) as is_recapture,
        coalesce(fish.is_clipped, false) as is_clipped,
        if({{ has_own_age }}, fish.age, read_ages.age) as age,
        case
            when not ({{ has_own_age }}) then coalesce(read_ages.structure, if(fish.age is null, fish.structure, null))
            when fish.age = read_ages.age then coalesce(fish.structure, read_ages.structure)
            else fish.structure
        end as structure
    ),
    if({{ has_own_age }}, 'given in fish', read_ages.age_basis) as age_basis,
    efforts.gear,
    {{ inches('fish.length_mm') }} as length_in,
    {{ total_length('fish', 'populations') }} as total_length_mm,
    fish.in_catch and fish.is_recapture is not true as is_first_capture,
    fish.is_recapture is not true
    and (fish.in_catch or (populations.is_only_tallied is true and fish.length_mm is not null)) as is_in_size_sample
from {{ in_batch(ref('stg_fish')) }} as fish
left join populations on fish.survey_id = populations.survey_id and fish.species = populations.species
left join {{ in_batch(ref('efforts')) }} as efforts
    on fish.survey_id = efforts.survey_id and fish.effort_id = efforts.effort_id
left join read_ages
    on fish.survey_id = read_ages.survey_id and fish.species = read_ages.species and fish.fish_id = read_ages.fish_id

-- The catch, counted by size class in one pass over the fish. Sizes are of first captures, or their subsample.
{% set measured = 'fish.is_in_size_sample and fish.count > 0 and fish.length_mm is not null' %}

select
    fish.survey_id,
    fish.species,
    fish.gear,
    fish.sex,
    if(fish.total_length_mm is null, fish.length_type, 'total') as length_type,
    {{ fish_where('fish.in_catch') }} as n_caught,
    {{ fish_where('fish.in_catch and fish.is_recapture') }} as n_recaptured,
    {{ fish_where('fish.is_first_capture') }} as n_first_captures,
    {{ fish_where(measured) }} as n_measured,
    {{ fish_where('fish.is_in_size_sample and fish.total_length_mm is not null') }} as n_total_lengths,
    {% for class in ['legal', 'stock', 'quality', 'preferred', 'memorable', 'trophy'] %}
        {{ fish_where('fish.is_in_size_sample and fish.total_length_mm >= limits.' ~ class ~ '_length_mm') }}
            as n_{{ class }},
    {% endfor %}
    {% set length = 'coalesce(fish.total_length_mm, fish.length_mm)::double' %}
    min({{ length }}) filter (where {{ measured }}) as min_length_mm,
    max({{ length }}) filter (where {{ measured }}) as max_length_mm,
    sum(fish.count * {{ length }}) filter (where {{ measured }}) as sum_of_lengths,
    sum(fish.count * pow({{ length }}, 2)) filter (where {{ measured }}) as sum_of_squared_lengths
from {{ ref('fish') }} as fish
inner join {{ ref('int_size_limits') }} as limits
    on fish.survey_id = limits.survey_id and fish.species = limits.species
group by all

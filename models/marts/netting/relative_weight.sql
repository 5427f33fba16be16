{% set categories = ['stock', 'quality', 'preferred', 'memorable', 'trophy'] %}

with limits as (select * from {{ ref('int_size_limits') }}),

equations as (
    select limits.*, standards.* exclude (species, habitat)
    from limits
    inner join {{ ref('standard_weights') }} as standards
        on limits.species = standards.species and limits.habitat = coalesce(standards.habitat, limits.habitat)
),

-- A species' equations cover separate lengths, so a fish meets one at most.
weighed as (
    select
        fish.survey_id,
        fish.species,
        fish.count,
        equations.source,
        100 * fish.weight_g / {{ weight_on_line('equations.log10_a', 'equations.b', 'fish.total_length_mm') }} as wr,
        {{ is_possible_weight('fish.total_length_mm', 'fish.weight_g') }} as is_possible,
        case
            {% for category in categories | reverse %}
                when fish.total_length_mm >= equations.{{ category }}_length_mm then '{{ category }}'
            {% endfor %}
            when fish.total_length_mm < equations.stock_length_mm then 'substock'
        end as category
    from {{ ref('fish') }} as fish
    inner join equations on fish.survey_id = equations.survey_id and fish.species = equations.species
    where not fish.is_recapture and fish.count > 0 and fish.weight_g is not null
        and fish.total_length_mm >= equations.from_mm
        and (equations.below_mm is null or fish.total_length_mm < equations.below_mm)
),

by_category as (
    select
        survey_id,
        species,
        source,
        category,
        {{ fish_where('is_possible', 'count') }} as n,
        {{ fish_where('not is_possible', 'count') }} as n_impossible,
        fsum(count * wr) filter (where is_possible) as total,
        fsum(count * wr * wr) filter (where is_possible) as squares
    from weighed
    group by all
),

averaged as (
    select
        survey_id,
        species,
        sum(n)::bigint as n_fish,
        sum(n_impossible)::bigint as n_impossible,
        sum(total) / n_fish as relative_weight,
        {{ mean_se_from_sums('n_fish', 'sum(total)', 'sum(squares)') }} as relative_weight_se,
        {% for category in ['substock'] + categories %}
            {% set within = " filter (where category = '" ~ category ~ "')" %}
            sum(total){{ within }} / sum(n){{ within }} as {{ category }}_relative_weight,
        {% endfor %}
        string_agg(distinct source, '; ' order by source) as standard
    from by_category
    group by survey_id, species
)

select
    limits.survey_id,
    limits.species,
    coalesce(averaged.n_fish, 0) as n_fish,
    coalesce(averaged.n_impossible, 0) as n_impossible,
    averaged.relative_weight,
    averaged.relative_weight_se,
    {{ nonnegative_mean_limits('relative_weight', 'averaged.n_fish') }},
    averaged.* exclude (survey_id, species, n_fish, n_impossible, relative_weight, relative_weight_se),
    case
        when limits.species not in (select equations.species from equations) then 'no standard weight for this species'
        when averaged.relative_weight is null then 'no weighed fish with a total length that the standard covers'
        when averaged.relative_weight not between 50 and 150 then 'far from 100: check the weights and their unit'
        when averaged.n_fish = 1 then 'one fish, so no standard error'
        else 'ok'
    end as status
from limits
left join averaged on limits.survey_id = averaged.survey_id and limits.species = averaged.species
order by limits.survey_id, limits.species

{% set categories = ['stock', 'quality', 'preferred', 'memorable', 'trophy'] %}

with limits as (select * from {{ ref('int_size_limits') }}),

in_chosen_gears as (
    select
        tallies.survey_id,
        tallies.species,
        {% for category in categories %}
            sum(tallies.n_{{ category }}) as n_{{ category }},
        {% endfor %}
        sum(tallies.n_total_lengths) as n_measured
    from {{ ref('int_size_tallies') }} as tallies
    inner join limits on tallies.survey_id = limits.survey_id and tallies.species = limits.species
    where {{ is_chosen_gear('tallies.gear', 'limits.psd_gears') }}
    group by all
),

counted as (
    select
        limits.*,
        {% for category in categories %}
            if(limits.psd_source is null, null, coalesce(chosen.n_{{ category }}, 0))::bigint as n_{{ category }},
        {% endfor %}
        coalesce(chosen.n_measured, 0)::bigint as n_measured
    from limits
    left join in_chosen_gears as chosen on limits.survey_id = chosen.survey_id and limits.species = chosen.species
)

select
    survey_id,
    species,
    n_measured,
    {% for category in categories %}
        n_{{ category }},
    {% endfor %}
    {{ percent_with_limits('psd', 'n_quality', 'n_stock') }},
    {{ percent_with_limits('psd_p', 'n_preferred', 'n_stock') }},
    {{ percent_with_limits('psd_m', 'n_memorable', 'n_stock') }},
    {{ percent_with_limits('psd_t', 'n_trophy', 'n_stock') }},
    {% for category in categories %}
        {{ category }}_length_mm::double as {{ category }}_length_mm,
        {{ inches(category ~ '_length_mm') }} as {{ category }}_length_in,
    {% endfor %}
    psd_gears as gears,
    psd_source as standard,
    case
        when psd_source is null then 'no PSD lengths for this species'
        when n_measured = 0 and psd_gears is not null then 'no total lengths from the chosen gears'
        when n_measured = 0 then 'no total lengths'
        when n_stock = 0 then 'no fish of stock size'
        else 'ok'
    end as status
from counted
order by survey_id, species

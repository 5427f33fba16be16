{% set levels = {
    'statewide': {'keys': ['comparison_id'], 'counts': 'counts_statewide'},
    'regional': {'keys': ['comparison_id', 'region'], 'counts': 'counts_regionally'},
} %}

with waters as (select * from {{ ref('int_water_metrics') }}),

{% for name, level in levels.items() %}
    {% set keys = level['keys'] | join(', ') %}
    -- Each distinct water mean, with the waters at or below it. A survey finds its step without meeting every water.
    {{ name }}_steps as (
        select
            {{ keys }},
            water_mean,
            count(*) as n_at,
            sum(count(*)) over (partition by {{ keys }} order by water_mean)::bigint as n_up_to
        from waters
        where {{ level.counts }}
        group by {{ keys }}, water_mean
    ),
{% endfor %}

figures as (
    select
        metrics.*,
        round(metrics.value, 10) as placed_value,
        waters.water_mean as own_mean,
        coalesce(waters.counts_statewide, false) as counts_statewide,
        coalesce(waters.counts_regionally, false) as counts_regionally
    from {{ ref('survey_metrics') }} as metrics
    left join waters on metrics.comparison_id = waters.comparison_id and metrics.water_id = waters.water_id
),

-- A survey stands in for its water, whose own mean is therefore taken out.
counted as (
    select
        figures.*,
        {% for name, level in levels.items() %}
            {% set own = 'figures.' ~ level.counts %}
            {{ name }}.is_simulated as {{ name }}_is_simulated,
            {{ name }}.mean_of_waters as {{ name }}_mean,
            {{ name }}.median_of_waters as {{ name }}_median,
            coalesce({{ name }}.n_waters, 0) - {{ own }}::integer as {{ name }}_others,
            coalesce({{ name }}_steps.n_up_to, 0) - ({{ own }} and figures.own_mean <= figures.placed_value)::integer
                as {{ name }}_up_to,
            if({{ name }}_steps.water_mean = figures.placed_value, {{ name }}_steps.n_at, 0)
            - ({{ own }} and figures.own_mean = figures.placed_value)::integer as {{ name }}_tied{{ ',' if not loop.last }}
        {% endfor %}
    from figures
    {% for name, level in levels.items() %}
        left join {{ ref(name ~ '_summary') }} as {{ name }}
            on {% for key in level['keys'] %}figures.{{ key }} = {{ name }}.{{ key }} and {% endfor %}
            (figures.is_simulated or not {{ name }}.is_simulated)
        asof left join {{ name }}_steps
            on {% for key in level['keys'] %}figures.{{ key }} = {{ name }}_steps.{{ key }} and {% endfor %}
            figures.placed_value >= {{ name }}_steps.water_mean
    {% endfor %}
)

select
    water_id,
    water_name,
    region,
    survey_id,
    year,
    start_date,
    published_id,
    comparison_id,
    metric,
    species,
    comparison,
    is_headline,
    value,
    is_simulated,
    is_published,
    {% for name in levels %}
        {% set is_placed = 'is_usable and ' ~ name ~ '_others > 0' %}
        if({{ is_placed }}, 100 * ({{ name }}_up_to - {{ name }}_tied / 2 + 0.5) / ({{ name }}_others + 1), null)
            as {{ name }}_percentile,
        if({{ is_placed }}, {{ name }}_others - {{ name }}_up_to + 1, null) as {{ name }}_rank,
        {{ name }}_others + is_usable::integer as {{ name }}_n_waters,
        {{ name }}_mean,
        {{ name }}_median,
        {{ name }}_is_simulated,
        case
            when not is_usable then counted.status
            {% if name == 'regional' %}
                when region is null then 'the water has no region'
            {% endif %}
            when {{ name }}_others = 0 then 'no other water to compare with'
            else {{ waters_status('(' ~ name ~ '_others + 1)') }}
        end as {{ 'status,' if name == 'statewide' else 'regional_status' }}
    {% endfor %}
from counted
order by water_id, year, survey_id, metric, species, age, comparison

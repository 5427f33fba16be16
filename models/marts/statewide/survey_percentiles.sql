{% set levels = {
    'statewide': {'keys': ['comparison_id'], 'counts': 'counts_statewide'},
    'regional': {'keys': ['comparison_id', 'region'], 'counts': 'counts_regionally'},
} %}

with waters as not materialized (select * from {{ ref('int_water_metrics') }}),

figures as not materialized (
    select *, rowid as sort_order, round(value, 10) as placed_value
    from {{ ref('survey_metrics') }}
),

{% for name, level in levels.items() %}
    {% set keys = level['keys'] | join(', ') %}
    -- Each distinct figure, with the number of waters whose mean is at it or below it.
    {{ name }}_steps as (
        select
            {{ keys }},
            placed_value,
            sum(n_waters)::integer as n_at,
            sum(sum(n_waters)) over (partition by {{ keys }} order by placed_value rows unbounded preceding)::integer
                as n_up_to
        from (
            select {{ keys }}, water_mean as placed_value, 1 as n_waters from waters where {{ level.counts }}
            union all
            select {{ keys }}, placed_value, 0 as n_waters from figures where is_usable
        )
        group by {{ keys }}, placed_value
    ),
{% endfor %}

-- A survey stands in for its water, whose own mean is therefore taken out.
counted as (
    select
        figures.*,
        {% for name, level in levels.items() %}
            {% set own = 'coalesce(waters.' ~ level.counts ~ ', false)' %}
            {{ name }}.is_simulated as {{ name }}_is_simulated,
            {{ name }}.mean_of_waters as {{ name }}_mean,
            {{ name }}.median_of_waters as {{ name }}_median,
            coalesce({{ name }}.n_waters, 0) - {{ own }}::integer as {{ name }}_others,
            {{ name }}_steps.n_up_to - ({{ own }} and waters.water_mean <= figures.placed_value)::integer
                as {{ name }}_up_to,
            {{ name }}_steps.n_at - ({{ own }} and waters.water_mean = figures.placed_value)::integer
                as {{ name }}_tied{{ ',' if not loop.last }}
        {% endfor %}
    from figures
    left join waters on figures.comparison_id = waters.comparison_id and figures.water_id = waters.water_id
    {% for name, level in levels.items() %}
        -- Any summary serves a simulated water, and only a real one serves a real water.
        left join (
            select *, unnest(if(is_simulated, [true], [true, false])) as serves_simulated
            from {{ ref(name ~ '_summary') }}
        ) as {{ name }}
            on figures.is_simulated = {{ name }}.serves_simulated
            {% for key in level['keys'] %}
                and figures.{{ key }} = {{ name }}.{{ key }}
            {% endfor %}
        left join {{ name }}_steps
            on figures.placed_value = {{ name }}_steps.placed_value
            {% for key in level['keys'] %}
                and figures.{{ key }} = {{ name }}_steps.{{ key }}
            {% endfor %}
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
order by sort_order

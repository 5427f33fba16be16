{# Like `greatest`, but an unknown value stays unknown. #}
{% macro at_least(value, floor) -%}
    if(({{ value }}) < ({{ floor }}), {{ floor }}, {{ value }})
{%- endmacro %}

{# The next four read a population's linf_mm, k, t0, weight_ln_a, weight_b and yield_method from the row. #}
{% macro length_at_age(age) -%}
    (linf_mm * (1 - exp(-k * {{ at_least('(' ~ age ~ ') - t0', 0) }})))
{%- endmacro %}

{# In grams. #}
{% macro weight_at_age(age) -%}
    (exp(weight_ln_a) * pow({{ length_at_age(age) }}, weight_b))
{%- endmacro %}

{# Null for a length that the curve never reaches. #}
{% macro age_at_length(length_mm) -%}
    (t0 - ln(if(({{ length_mm }}) < linf_mm, 1 - ({{ length_mm }}) / linf_mm, null)) / k)
{%- endmacro %}

{# The age from which a length limit applies. The annual method waits for the next birthday. #}
{% macro fishing_age(length_mm, never) -%}
    case
        when {{ length_mm }} >= linf_mm then {{ never }}
        when yield_method = 'annual' then ceil({{ age_at_length(length_mm) }} - 1e-6)
        else {{ age_at_length(length_mm) }}
    end
{%- endmacro %}

{# The share of fishable fish that a year's fishing takes, at instantaneous rates F and M. #}
{% macro exploitation_at(f, m) -%}
    ({{ ratio(f, f ~ ' + ' ~ m) }} * {{ annual_mortality(f ~ ' + ' ~ m) }})
{%- endmacro %}

{# Chi-square of two classes against an expected count for the first, with Yates's correction floored at zero. #}
{% macro yates_chi_square(observed, expected, total) -%}
    {{ ratio(
        'pow(' ~ at_least('abs(' ~ observed ~ ' - ' ~ expected ~ ') - 0.5', 0) ~ ', 2) * ' ~ total,
        expected ~ ' * (' ~ total ~ ' - ' ~ expected ~ ')'
    ) }}
{%- endmacro %}

{# The columns of a homing test, from n_home, n_recaptured and expected_home. #}
{% macro homing_columns() -%}
    n_recaptured,
    n_home,
    n_recaptured - n_home as n_away,
    expected_home,
    {{ ratio('expected_home', 'n_recaptured') }} as expected_share,
    {{ yates_chi_square('n_home', 'expected_home', 'n_recaptured') }} as chi_square,
    chi2_upper_tail(chi_square, 1) as p_value,
    {{ ratio('n_away * expected_share', '1 - expected_share') }} as expected_home_from_away,
    n_home - expected_home_from_away as excess,
    {{ ratio('excess', 'n_recaptured') }} as excess_share,
    {% for name, side in [('lower', -1), ('upper', 1)] %}
        {{ ratio(wilson_limit('n_home', 'n_recaptured', side) ~ ' - expected_share', '1 - expected_share') }}
            as excess_share_{{ name }}{{ ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{# One row per survey or group: its water and area, which are null for a group of several waters, and its years. #}
{% macro pool_extents() -%}
    select
        pools.survey_id,
        pools.is_group,
        if(count(distinct waters.water_id) = 1, min(waters.water_id), null) as water_id,
        if(count(distinct waters.water_id) = 1, min(waters.area_acres), null) as area_acres,
        min(surveys.year) as first_year,
        max(surveys.year) as last_year
    from {{ ref('int_survey_pools') }} as pools
    inner join {{ ref('surveys') }} as surveys on pools.member_survey_id = surveys.survey_id
    inner join {{ ref('waters') }} as waters on surveys.water_id = waters.water_id
    group by pools.survey_id, pools.is_group
{%- endmacro %}

{# Settings of the population with this alias, as columns of the given types. #}
{% macro population_settings(population, types) -%}
    {% for name, type in types.items() %}
        {% set value = setting(name, population ~ '.survey_id', population ~ '.species') %}
        {{ "string_split(" ~ value ~ ", ';')" if type.endswith('[]') else value }}::{{ type }} as {{ name }}
        {{- ',' if not loop.last }}
    {% endfor %}
{%- endmacro %}

{# Why the legal length of the population with this alias cannot be set against total lengths, or null. #}
{% macro limit_problem(population) -%}
    if(
        {{ setting('legal_length_mm', population ~ '.survey_id', population ~ '.species') }} is null, null,
        'the legal length is a '
        || nullif({{ setting('legal_length_type', population ~ '.survey_id', population ~ '.species') }}, 'total')
        || ' length, not a total length'
    )
{%- endmacro %}

{# The year in which a capture counts. A season that runs over New Year stays in the year it began. #}
{% macro capture_year(date, survey) -%}
    if(
        {{ date }} - {{ survey }}.start_date >= 365 or {{ survey }}.end_date - {{ survey }}.start_date > 365,
        coalesce(year({{ date }}), {{ survey }}.year),
        {{ survey }}.year
    )::integer
{%- endmacro %}

{# The log likelihood of N from the row's removal catches, averaged over every capture probability, less a constant. #}
{% macro removal_log_likelihood(abundance) -%}
    (
        lgamma({{ abundance }} + 1) - lgamma({{ abundance }} - total_catch + 1)
        + lgamma(n_passes * {{ abundance }} - earlier_catch - total_catch + 1)
        - lgamma(n_passes * {{ abundance }} - earlier_catch + 2)
    )
{%- endmacro %}

{# The age that one unfished recruit in a thousand reaches. #}
{% macro oldest_age(recruit_age, m) -%}
    ({{ recruit_age }} + ceil(ln(1000) / {{ at_least(m, 0.035) }}))::integer
{%- endmacro %}

{# The results of equilibrium_yield that its tables publish. #}
{% macro yield_results() -%}
    length_at_entry_mm, length_at_entry_in, exploitation, yield_lb, yield_kg, harvested,
    mean_length_mm, mean_length_in, mean_weight_lb, mean_weight_kg,
    spawning_biomass_lb, spawning_biomass_kg, unfished_spawning_biomass_lb, spawning_ratio
{%- endmacro %}

{# Densities from the columns abundance and biomass_lb. #}
{% macro per_area_columns(acres) -%}
    abundance / {{ acres }} as abundance_per_acre,
    abundance / {{ hectares(acres) }} as abundance_per_ha,
    biomass_lb / {{ acres }} as biomass_lb_per_acre,
    biomass_lb / {{ pounds(1000) }} / {{ hectares(acres) }} as biomass_kg_per_ha
{%- endmacro %}

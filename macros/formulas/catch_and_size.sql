{# Student's t limits of a mean of values that cannot be negative, as the columns `<name>_lower` and `<name>_upper`. #}
{% macro nonnegative_mean_limits(name, n) -%}
    case
        when {{ name }}_se is not null
            then greatest({{ name }} - {{ critical_value(n ~ ' - 1') }} * {{ name }}_se, 0)
    end as {{ name }}_lower,
    {{ name }} + {{ critical_value(n ~ ' - 1') }} * {{ name }}_se as {{ name }}_upper
{%- endmacro %}

{# A sum of squares less the part that is explained. What rounding leaves of a perfect fit becomes exactly zero. #}
{% macro unexplained_squares(squares, explained) -%}
    (({{ squares }} - ({{ explained }})) * ({{ squares }} - ({{ explained }}) > 1e-13 * {{ squares }})::integer)
{%- endmacro %}

{# The standard error of a mean, from the number of values, their sum and the sum of their squares. Null below two. #}
{% macro mean_se_from_sums(n, total, squares) -%}
    {%- set deviations = unexplained_squares(squares, ratio('pow(' ~ total ~ ', 2)', n)) -%}
    {{ root(ratio(deviations, n ~ '::double * (' ~ n ~ ' - 1)')) }}
{%- endmacro %}

{% macro percent_of(part, whole) -%}
    {{ ratio('100 * (' ~ part ~ ')::double', whole) }}
{%- endmacro %}

{# Four columns: a percentage, its binomial standard error and its Wilson limits. Null where the whole is zero. #}
{% macro percent_with_limits(name, part, whole) -%}
    {{ percent_of(part, whole) }} as {{ name }},
    100 * {{ proportion_se(part, whole) }} as {{ name }}_se,
    100 * {{ wilson_limit(part, whole, -1) }} as {{ name }}_lower,
    100 * {{ wilson_limit(part, whole, 1) }} as {{ name }}_upper
{%- endmacro %}

{# How many fish the rows that meet a condition stand for. Zero, not null, where there are none. #}
{% macro fish_where(condition, count='fish.count') -%}
    coalesce(sum(if({{ condition }}, {{ count }}, 0)), 0)::bigint
{%- endmacro %}

{# Grams at a length in millimetres, on a line of log10 weight against log10 length. #}
{% macro weight_on_line(log10_a, b, length_mm) -%}
    pow(10, {{ log10_a }} + {{ b }} * log10({{ length_mm }}::double))
{%- endmacro %}

{#
    Whether any fish could have this length and weight. Fulton's K is about 0.1 for an eel and 3 for a
    plump sunfish, so outside 0.05 to 10 a digit or a unit is wrong. Null where either is missing.
#}
{% macro is_possible_weight(length_mm, weight_g) -%}
    (1e5 * {{ weight_g }} / pow({{ length_mm }}::double, 3) between 0.05 and 10)
{%- endmacro %}

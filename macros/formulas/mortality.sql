{# The share of fish that die in a year, from the instantaneous rate. #}
{% macro annual_mortality(z) -%}
    (1 - exp(-({{ z }})))
{%- endmacro %}

{# The two-sided P of a correlation between n pairs, which is also that of their regression slope. #}
{% macro correlation_p(r_squared, n) -%}
    case
        when {{ n }} < 3 then null
        when {{ r_squared }} >= 1 then 0
        else 2 * t_upper_tail({{ root('(' ~ n ~ ' - 2) * ' ~ r_squared ~ ' / (1 - ' ~ r_squared ~ ')') }}, {{ n }} - 2)
    end
{%- endmacro %}

{# Aggregates the squared correlation. Null where either side never varies, rounding error aside. #}
{% macro squared_correlation(y, x) -%}
    if(
        max({{ y }}) - min({{ y }}) > 1e-9 and max({{ x }}) > min({{ x }}), least(corr({{ y }}, {{ x }}) ** 2, 1), null
    )
{%- endmacro %}

{# Null where the denominator is zero, because DuckDB would return infinity. #}
{% macro ratio(numerator, denominator) -%}
    (({{ numerator }}) / nullif({{ denominator }}, 0))
{%- endmacro %}

{# A standard error from a variance that rounding may have left just below zero. Null stays null. #}
{% macro root(variance) -%}
    sqrt(({{ variance }}) * (({{ variance }}) > 0)::integer + 0)
{%- endmacro %}

{# The multiplier of a standard error for 95% limits: Student's t where degrees of freedom are given. #}
{% macro critical_value(degrees_of_freedom=none) -%}
    {%- if degrees_of_freedom -%}
        t_quantile(0.975, {{ degrees_of_freedom }})
    {%- else -%}
        1.959963984540054::double
    {%- endif -%}
{%- endmacro %}

{# Whether a `;`-separated list of species, where blank means all, holds the species. #}
{% macro list_covers(species_list, species) -%}
    coalesce({{ species_list }} = 'all' or list_contains(string_split({{ species_list }}, ';'), {{ species }}), true)
{%- endmacro %}

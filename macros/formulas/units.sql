{# Whole ten-thousandths of a millimetre: the precision at which lengths are stored. #}
{% macro length_ticks(millimetres) -%}
    round(({{ millimetres }})::double * 10000)::bigint
{%- endmacro %}

{# Divides whole numbers, so that 304.8 mm is exactly 12 inches. #}
{% macro inches(millimetres) -%}
    (round(({{ millimetres }})::double * 1e10) / 254e9)
{%- endmacro %}

{% macro millimetres(inches) -%}
    (({{ inches }}) * 25.4)
{%- endmacro %}

{# The lower edge, in exact millimetres, of the bin that holds a length. Floating point would misplace 12 inches. #}
{% macro length_bin(length_mm, width_mm) -%}
    (
        ({{ length_ticks(length_mm) }} // {{ length_ticks(width_mm) }}) * {{ length_ticks(width_mm) }} * 0.0001
    )::decimal(10, 4)
{%- endmacro %}

{% macro pounds(grams) -%}
    (({{ grams }}) / 453.59237)
{%- endmacro %}

{% macro hectares(acres) -%}
    (({{ acres }}) * 0.40468564224)
{%- endmacro %}

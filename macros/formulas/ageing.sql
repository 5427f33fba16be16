{# The settings that turn a fish's raw length and age into the ones used, for a relation of surveys and species. #}
{% macro fish_settings(population) -%}
    {%- set scope = (population ~ '.survey_id', population ~ '.species') -%}
    {{ setting('fork_to_total_length', *scope) }}::double as fork_factor,
    {{ setting('standard_to_total_length', *scope) }}::double as standard_factor,
    {{ setting('ageing_structure', *scope) }} as ageing_structure
{%- endmacro %}

{# Null for a fork or standard length that has no factor. `factors` holds the columns of fish_settings. #}
{% macro total_length(fish, factors) -%}
    case {{ fish }}.length_type
        when 'total' then {{ fish }}.length_mm
        when 'fork' then ({{ fish }}.length_mm * {{ factors }}.fork_factor)::decimal(10, 4)
        when 'standard' then ({{ fish }}.length_mm * {{ factors }}.standard_factor)::decimal(10, 4)
    end
{%- endmacro %}

{# An age whose structure was not recorded is never ruled out. #}
{% macro is_accepted_structure(structure, ageing_structure) -%}
    coalesce({{ structure }} = {{ ageing_structure }}, true)
{%- endmacro %}

{# Bin edges, in both units, from a bin's number and width. #}
{% macro length_bin_edges(bin, width_mm) -%}
    ({{ bin }} * {{ width_mm }})::decimal(10, 4) as length_bin_mm,
    {{ inches(bin ~ ' * ' ~ width_mm) }} as length_bin_in
{%- endmacro %}

{# A fish's stratum in the key: its length bin or, with an age and no length, a number below zero for that age. #}
{% macro key_stratum(bin, age) -%}
    coalesce({{ bin }}, -1 - {{ age }})
{%- endmacro %}

{# Whether a gear is in a `;`-separated list, whatever the case. No list means every gear. #}
{% macro is_chosen_gear(gear, gears) -%}
    ({{ gears }} is null or list_contains(string_split(lower({{ gears }}), ';'), lower({{ gear }})))
{%- endmacro %}

{# A number for a stratum that no other survey's or population's shares. Bins number far fewer than 2^24. #}
{% macro stratum_id(member_id, stratum) -%}
    ({{ member_id }} * 16777216 + {{ stratum }})
{%- endmacro %}

{# A fish's mean absolute deviation (APE) or standard deviation (ACV) as a percent of its mean age; 0 at age 0. #}
{% macro percent_of_mean_age(deviation, mean_age) -%}
    coalesce(100 * {{ ratio(deviation, mean_age) }}, 0)
{%- endmacro %}

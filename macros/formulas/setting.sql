{#
    The text of a setting for a survey or survey group, or null where it is unset and has no default.
    Arguments after the name are qualified columns. Lengths are asked for as `_mm` whatever the user gave.
    Call it on populations or strata, not on individual fish.
#}
{% macro setting(name, survey_id, species='null', sex='null') -%}
    (
        select arg_max(applicable.value, applicable.precedence)
        from {{ ref('survey_settings') }} as applicable
        where applicable.name = '{{ name }}'
            and applicable.survey_id = {{ survey_id }}
            and (applicable.species is null or applicable.species = {{ species }})
            and (applicable.sex is null or applicable.sex = {{ sex }})
    )
{%- endmacro %}

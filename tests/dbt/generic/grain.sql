{# Fails where two rows share the columns that should identify one. Nulls match nulls. #}
{% test grain(model, columns) %}
    select
        {{ columns | join(', ') }},
        count(*) as n_rows_sharing_grain
    from {{ model }}
    group by all
    having count(*) > 1
{% endtest %}

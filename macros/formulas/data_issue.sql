{#
    The select list of one kind of data issue. `row` is the alias of a relation that carries the source
    columns; leave it out for an issue that belongs to no one row.
#}
{% macro data_issue(issue, table_name, detail, survey_id, species='null', row=none) -%}
    '{{ issue }}' as issue,
    '{{ table_name }}' as table_name,
    ({{ survey_id }})::varchar as survey_id,
    ({{ species }})::varchar as species,
    ({{ detail }})::varchar as detail,
    {{ row ~ '.load_id' if row else 'null' }}::integer as load_id,
    {{ row ~ '.source_file' if row else 'null' }}::varchar as source_file,
    {{ row ~ '.source_sheet' if row else 'null' }}::varchar as source_sheet,
    {{ row ~ '.source_row' if row else 'null' }}::integer as source_row
{%- endmacro %}

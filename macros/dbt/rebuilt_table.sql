{# Every build starts from an empty file, so the stock table's transaction, backup and grants only cost time. #}
{% materialization rebuilt_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set relation = this.incorporate(type='table') -%}
    {%- if model.language == 'python' -%}
        {% do run_query('drop table if exists ' ~ relation) %}
        {% call statement('main', language='python') -%}
            {{- create_table_as(false, relation, compiled_code, 'python') }}
        {%- endcall %}
        {{ adapter.commit() }}
    {%- else -%}
        {% call statement('main', auto_begin=false) -%}
            {{ create_in_batches(relation, compiled_code) }}
        {%- endcall %}
    {%- endif -%}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

{# One statement, unless the query reads through in_batch and there are several batches. #}
{% macro create_in_batches(relation, query) %}
    {%- set marker = 'true /* in batch */' -%}
    {%- set batches = ref('int_survey_batches') if marker in query else none -%}
    {%- set n_batches = run_query('select count(*) from ' ~ batches)[0][0] | int if batches else 1 -%}
    {%- if n_batches <= 1 -%}
        create or replace table {{ relation }} as (
{{ query }}
        )
    {%- else -%}
        {%- set condition = "survey_id >= getvariable('first_id')
            and (survey_id < getvariable('next_id') or getvariable('next_id') is null)" -%}
        {%- for batch in range(1, n_batches + 1) %}
            set variable first_id = (select first_id from {{ batches }} where batch = {{ batch }});
            set variable next_id = (select next_id from {{ batches }} where batch = {{ batch }});
            {{ 'create or replace table ' ~ relation ~ ' as' if loop.first else 'insert into ' ~ relation }} (
{{ query | replace(marker, '(' ~ condition ~ ')') }}
            );
        {%- endfor -%}
    {%- endif -%}
{% endmacro %}

{# Every build starts from an empty file, so the stock table's backup, rename and grants only cost time. #}
{% materialization rebuilt_table, adapter='duckdb', supported_languages=['sql', 'python'] %}
    {%- set relation = this.incorporate(type='table') -%}
    {%- if model.language == 'python' -%}
        {% do run_query('drop table if exists ' ~ relation) %}
        {% call statement('main', language='python') -%}
            {{- create_table_as(false, relation, compiled_code, 'python') }}
        {%- endcall %}
    {%- else -%}
        {% call statement('main') -%}
            create or replace table {{ relation }} as (
{{ compiled_code }}
            )
        {%- endcall %}
    {%- endif -%}
    {{ adapter.commit() }}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

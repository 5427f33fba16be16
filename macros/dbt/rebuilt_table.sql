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
            create or replace table {{ relation }} as (
{{ compiled_code }}
            )
        {%- endcall %}
    {%- endif -%}
    {{ return({'relations': [relation]}) }}
{% endmaterialization %}

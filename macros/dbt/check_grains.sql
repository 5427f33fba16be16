{#
    Runs, as one query, the grain tests that a build left out for the models that it made.
    dbt spends far longer on setting up a test than DuckDB does on running it, so `fyke build` leaves them all to this.
#}
{% macro check_grains(results) %}
    {%- if execute and flags.WHICH == 'build' -%}
        {%- set ran = results | map(attribute='node.unique_id') | list -%}
        {%- set built = results | selectattr('status', 'eq', 'success') | map(attribute='node.unique_id') | list -%}
        {%- set checks = [] -%}
        {%- for test in graph.nodes.values() | selectattr('resource_type', 'eq', 'test')
            if test.get('test_metadata', {}).get('name') == 'grain'
            and test.attached_node in built and test.unique_id not in ran -%}
            {%- set model = graph.nodes[test.attached_node] -%}
            {%- set columns = test.test_metadata.kwargs.columns -%}
            {%- set check -%}
                select '{{ model.name }} has several rows for one {{ columns | join(", ") }}' as fault
                where exists ({{ test_grain(model.relation_name, columns) }})
            {%- endset -%}
            {%- do checks.append(check) -%}
        {%- endfor -%}
        {%- if checks -%}
            select error('A grain test failed: ' || string_agg(fault, '; ' order by fault))
            from ({{ checks | join(' union all ') }})
            having count(*) > 0
        {%- endif -%}
    {%- endif -%}
{% endmacro %}

{#
    A model that reads its inputs through these is made a batch of surveys at a time, and so need not spill to disk.
    Each of its rows must rest on one survey alone, and every input that gives it rows must be read this way.
    The rebuilt_table materialization puts each batch's condition in place of the `true`.
#}
{% macro is_in_batch() -%}
    {%- do ref('int_survey_batches') -%}
    true /* in batch */
{%- endmacro %}

{% macro in_batch(relation) -%}
    (select * from {{ relation }} where {{ is_in_batch() }})
{%- endmacro %}

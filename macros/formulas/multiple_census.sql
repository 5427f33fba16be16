{# The aggregates of a multiple census, over one row per day. #}
{% macro census_totals(caught, recaptured, at_large) -%}
    count(*) filter ({{ caught }} > 0) as n_days,
    count(*) filter ({{ caught }} > 0 and {{ at_large }} > 0) as n_informative_days,
    sum({{ caught }}) as n_examined,
    sum({{ recaptured }}) as n_recaptured,
    sum(({{ caught }})::double * ({{ at_large }})) as sum_cm,
    sum(({{ caught }}) * pow({{ at_large }}, 2)) as sum_cm2,
    sum(({{ recaptured }})::double * ({{ at_large }})) as sum_rm,
    sum({{ ratio('pow(' ~ recaptured ~ ', 2)', caught) }}) as sum_r2_over_c
{%- endmacro %}

{% macro census_settings(population) -%}
    {{ population_settings(population, {
        'multiple_census_min_recaptures': 'integer', 'schumacher_degrees_of_freedom': 'varchar'
    }) }}
{%- endmacro %}

{# N from 1/N. There is no upper limit where 1/N may be zero. #}
{% macro positive_reciprocal(inverse) -%}
    if(({{ inverse }}) > 0, 1 / ({{ inverse }}), null)
{%- endmacro %}

{#
    The columns abundance, its _se, _lower and _upper, and status, from an estimate of 1/N and a `problem` column.
    Limits use t, except where the `lower` and `upper` given for 1/N are not null.
#}
{% macro multiple_census_columns(inverse, inverse_se, degrees, lower='null', upper='null') -%}
    if(problem is null, {{ positive_reciprocal(inverse) }}, null) as abundance,
    ({{ inverse_se }}) * pow(abundance, 2) as abundance_se,
    {% for name, sign, given in [('lower', '+', upper), ('upper', '-', lower)] %}
        {%- set by_t = '1 / abundance ' ~ sign ~ ' ' ~ critical_value(degrees) ~ ' * abundance_se / pow(abundance, 2)' -%}
        if(problem is null, {{ positive_reciprocal('coalesce(' ~ given ~ ', ' ~ by_t ~ ')') }}, null)
            as abundance_{{ name }},
    {% endfor %}
    case
        when problem is not null then problem
        when abundance_se is null then 'no standard error: the days show no scatter to measure'
        when abundance_upper is null then 'no upper limit: too few recaptures or days'
        else 'ok'
    end as status
{%- endmacro %}

{#
    Schumacher and Eschmeyer's estimate, from census_totals and census_settings. It has no standard error where the
    days lie exactly on the line, since that shows no scatter to measure.
#}
{% macro schumacher_columns() -%}
    {%- set degrees = '(n_days - right(schumacher_degrees_of_freedom, 1)::integer)' -%}
    {%- set inverse = ratio('sum_rm', 'sum_cm2') -%}
    {%- set scatter = '(sum_r2_over_c - sum_rm * ' ~ inverse ~ ')' -%}
    {%- set inverse_se -%}
        if(
            n_informative_days > 1 and {{ degrees }} > 0 and {{ scatter }} > 1e-10 * sum_r2_over_c,
            {{ root(ratio(scatter, degrees ~ ' * sum_cm2')) }},
            null
        )
    {%- endset -%}
    {{ multiple_census_columns(inverse, inverse_se, degrees) }}
{%- endmacro %}

{# Schnabel's estimate, from census_totals and schnabel_limits. Chapman's form has `added` 1 to the recaptures. #}
{% macro schnabel_columns(added) -%}
    {%- set if_poisson = "if(schnabel_limits = 'poisson', (%s + " ~ added ~ ') / nullif(sum_cm, 0), null)' -%}
    {{ multiple_census_columns(
        ratio('n_recaptured + ' ~ added, 'sum_cm'),
        ratio(root('n_recaptured + ' ~ added), 'sum_cm'),
        'n_days - 1',
        if_poisson | format(poisson_lower('n_recaptured')),
        if_poisson | format(poisson_upper('n_recaptured'))
    ) }}
{%- endmacro %}

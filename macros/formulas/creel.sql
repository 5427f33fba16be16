{#
    Goodman's variance of a product of independent estimates. It can fall below zero when both are less
    certain than their own size; the last term is then left off.
#}
{% macro product_variance(x, x_variance, y, y_variance) -%}
    {%- set first_order = 'pow(%s, 2) * (%s) + pow(%s, 2) * (%s)' % (x, y_variance, y, x_variance) -%}
    {%- set overlap = '(%s) * (%s)' % (x_variance, y_variance) -%}
    ({{ first_order }} - if({{ first_order }} < {{ overlap }}, 0, {{ overlap }}))
{%- endmacro %}

{# Zero where a difference is only what floating point leaves of two equal terms, which varies with row order. #}
{% macro without_rounding_noise(difference, term) -%}
    if({{ difference }} < 1e-11 * {{ term }}, 0, {{ difference }})
{%- endmacro %}

{# The variance of x / y by the delta method. With no covariance it is the reports' sum of squared CVs. #}
{% macro quotient_variance(x, x_variance, y, y_variance, covariance='0') -%}
    {%- set quotient = ratio(x, y) -%}
    {%- set squares = '(%s + pow(%s, 2) * (%s))' % (x_variance, quotient, y_variance) -%}
    {%- set remainder = '(%s - 2 * %s * (%s))' % (squares, quotient, covariance) -%}
    {{ ratio(without_rounding_noise(remainder, squares), 'pow(%s, 2)' % y) }}
{%- endmacro %}

{# One observation shows no spread. Its square overstates its variance on average, so that stands in. #}
{% macro lone_variance(estimate) -%}
    pow({{ estimate }}, 2)
{%- endmacro %}

{# A day's error in an expanded total, scaled so that the squares over the days add up to D² s² / d. #}
{% macro expanded_day_error(day_value, mean_value, n_days, n_days_counted) -%}
    {{ ratio(
        '%s * (%s - %s)' % (n_days, day_value, mean_value), 'sqrt(%s * (%s - 1))' % (n_days_counted, n_days_counted)
    ) }}
{%- endmacro %}

{# Whether two relations' rows are of one period, day type, section and mode. Blanks match blanks. #}
{% macro same_creel_cell(cells, rows, prefix='') -%}
    {{ cells }}.survey_id = {{ rows }}.survey_id
    and {{ cells }}.period = {{ rows }}.period
    and {{ cells }}.day_type = {{ rows }}.day_type
    and {{ cells }}.section is not distinct from {{ rows }}.{{ prefix }}section
    and {{ cells }}.mode is not distinct from {{ rows }}.{{ prefix }}mode
{%- endmacro %}

{# Words for a status: what was borrowed, and how much of the estimate rests on it. #}
{% macro borrowed_note(what, amount, estimate) -%}
    concat({{ what }}, printf(' borrowed (%.0f%% of the total)', 100 * coalesce({{ ratio(amount, estimate) }}, 0)))
{%- endmacro %}

{# False where a quantity includes released fish and the period recorded none of that species (or of any). #}
{% macro has_releases(period, quantity) -%}
    (
        not {{ quantity }}.needs_releases
        or {{ period }}.releases_recorded != 'none'
        and {{ list_covers(period ~ '.releases_recorded', quantity ~ '.species') }}
    )
{%- endmacro %}

{# An aggregate: the square of a variance over its degrees of freedom, a term of Satterthwaite's formula. #}
{% macro instability(error, is_sampled_day) -%}
    (
        pow(sum(if({{ is_sampled_day }}, {{ error }} * {{ error }}, 0)), 2)
        / greatest(count_if({{ is_sampled_day }})::double - 1, 1)
    )
{%- endmacro %}

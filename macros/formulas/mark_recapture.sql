{# Ricker's (1975) form of Chapman's estimate. Chapman's own, and FSA's, is 1 less. #}
{% macro chapman(marked, examined, recaptured) -%}
    ((({{ marked }})::double + 1) * (({{ examined }}) + 1) / (({{ recaptured }}) + 1))
{%- endmacro %}

{# The variance that Ricker and the Michigan reports give it, for sampling with replacement. #}
{% macro chapman_variance(marked, examined, recaptured) -%}
    (
        pow({{ chapman(marked, examined, recaptured) }}, 2) * (({{ examined }}) - ({{ recaptured }}))
        / ((({{ examined }})::double + 1) * (({{ recaptured }}) + 2))
    )
{%- endmacro %}

{# Seber's variance, which allows for the share of the marked fish that were seen again. #}
{% macro seber_variance(marked, examined, recaptured) -%}
    (
        {{ chapman_variance(marked, examined, recaptured) }}
        * (({{ marked }}) - ({{ recaptured }})) / (({{ marked }}) + 1)
    )
{%- endmacro %}

{#
    A log-normal 95% limit of Chapman's estimate. `side` is -1 or 1, and `other_cv2` is any further squared CV.
    Limits centred on the estimate itself fall short above. Adding a half to each count mends that.
#}
{% macro seber_limit(estimate, m, c, r, side, other_cv2=0) -%}
    if({{ r }} is null, null, {{ 'least' if side < 0 else 'greatest' }}(
        {{ estimate }},
        {{ chapman(m ~ ' - 0.5', c ~ ' - 0.5', r ~ ' - 0.5') }} * exp(({{ side }}) * {{ critical_value() }} * sqrt(
            ({{ m }} - {{ r }} + 0.5) * ({{ c }} - {{ r }} + 0.5) / (({{ m }} + 0.5) * ({{ c }} + 0.5) * ({{ r }} + 0.5))
            + {{ other_cv2 }}
        ))
    ))
{%- endmacro %}

{# Exact 95% limits of a Poisson count. #}
{% macro poisson_lower(count) -%}
    if(({{ count }}) = 0, 0, chi2_quantile(0.025, 2 * ({{ count }})) / 2)
{%- endmacro %}

{% macro poisson_upper(count) -%}
    (chi2_quantile(0.975, 2 * ({{ count }}) + 2) / 2)
{%- endmacro %}

{% macro proportion_se(successes, trials) -%}
    {{ root(ratio('(' ~ successes ~ ')::double * ((' ~ trials ~ ') - (' ~ successes ~ '))', 'pow(' ~ trials ~ ', 3)')) }}
{%- endmacro %}

{# Wilson's 95% limit of a proportion. `side` is -1 for the lower and 1 for the upper. #}
{% macro wilson_limit(successes, trials, side) -%}
    {%- set z = critical_value() -%}
    case
        when ({{ trials }}) <= 0 or ({{ successes }}) > ({{ trials }}) then null
        when ({{ successes }}) = {{ '0 then 0' if side < 0 else '(' ~ trials ~ ') then 1' }}
        else (
            ({{ successes }}) + pow({{ z }}, 2) / 2 + ({{ side }}) * {{ z }}
            * {{ root('pow((' ~ trials ~ ') * ' ~ proportion_se(successes, trials) ~ ', 2) + pow(' ~ z ~ ', 2) / 4') }}
        ) / (({{ trials }}) + pow({{ z }}, 2))
    end
{%- endmacro %}

{# The columns x, x_se, x_lower and x_upper of a binomial proportion. #}
{% macro proportion_columns(name, successes, trials) -%}
    {%- set possible = 'if((' ~ successes ~ ') <= (' ~ trials ~ '), ' ~ successes ~ ', null)' -%}
    {{ ratio(possible, trials) }} as {{ name }},
    {{ proportion_se(possible, trials) }} as {{ name }}_se,
    {{ wilson_limit(successes, trials, -1) }} as {{ name }}_lower,
    {{ wilson_limit(successes, trials, 1) }} as {{ name }}_upper
{%- endmacro %}

{# A 95% limit that is symmetric on the log scale. `side` is -1 or 1. #}
{% macro lognormal_limit(estimate, cv, side) -%}
    (({{ estimate }}) * exp(({{ side }}) * {{ critical_value() }} * sqrt(ln(1 + pow({{ cv }}, 2)))))
{%- endmacro %}

{# A status from any number of cautions, each text or null. #}
{% macro cautions() -%}
    coalesce(nullif(concat_ws('; ', {{ varargs | join(', ') }}), ''), 'ok')
{%- endmacro %}

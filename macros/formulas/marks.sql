{# Whether a row of `fish` has a tag. Where a study numbers no tags, a reward on an identified fish shows one. #}
{% macro has_tag(fish, has_unnumbered_tags='false') -%}
    (
        coalesce({{ fish }}.tag, {{ fish }}.second_tag) is not null
        or coalesce(greatest({{ fish }}.tag_reward, {{ fish }}.second_tag_reward) > 0, false)
        or ({{ has_unnumbered_tags }} and {{ fish }}.tag_reward is not null and {{ fish }}.fish_id is not null)
    )
{%- endmacro %}

{# Whether a fish that a clerk examined was marked. Clerks give no marks, so any mark says so. #}
{% macro is_marked_in_creel(fish) -%}
    coalesce({{ fish }}.is_recapture, {{ fish }}.tag is not null or {{ fish }}.is_clipped, false)
{%- endmacro %}

{# The length to set against a study's limit: null unless it is of the limit's type or has been converted to it. #}
{% macro comparable_length(fish, study) -%}
    case {{ study }}.legal_length_type
        when 'total' then {{ fish }}.total_length_mm
        when {{ fish }}.length_type then {{ fish }}.length_mm
    end
{%- endmacro %}

{# What makes a sublegal fish an adult: crews can sex only those with flowing gametes. #}
{% macro shows_maturity(fish) -%}
    coalesce({{ fish }}.is_mature, {{ fish }}.sex != 'unknown')
{%- endmacro %}

{# Months of the growing season from the first full month after marking to the month of `date`. #}
{% macro months_of_growth(date, study) -%}
    {%- set season = study ~ '.growing_season_months' -%}
    {%- set start = '((month(' ~ study ~ '.marking_end_date) + 13 - ' ~ study ~ '.growing_season_first_month) % 12)' -%}
    {%- set end = '(' ~ start ~ " + greatest(datediff('month', " ~ study ~ '.marking_end_date, ' ~ date ~ '), 0))' -%}
    ({{ end }} // 12 * {{ season }} + least({{ end }} % 12, {{ season }}) - least({{ start }}, {{ season }}))
{%- endmacro %}

{# A length less the growth since marking, or as measured where growth is unknown. #}
{% macro length_at_marking(length_mm, date, study) -%}
    (({{ length_mm }}) - coalesce({{ study }}.monthly_growth_mm, 0) * {{ months_of_growth(date, study) }})
{%- endmacro %}

{% macro is_within_year(date, start_date) -%}
    (({{ date }}) - ({{ start_date }}) between 0 and 365)
{%- endmacro %}

{# The share of a window's measured fish that have `flag`, over rows with n_rows and was_legal. #}
{% macro share_of_measured(flag, window, condition='true') -%}
    {%- set among = ' filter (was_legal is not null and ' ~ condition ~ ') over ' ~ window -%}
    {{ ratio('sum(n_rows * (' ~ flag ~ ')::integer)' ~ among, 'sum(n_rows)' ~ among) }}
{%- endmacro %}

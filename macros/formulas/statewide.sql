{# A setting that holds for the whole warehouse. Unlike setting(), it needs no survey. #}
{% macro statewide_setting(name) -%}
    coalesce(
        (
            select max(given.value) from {{ ref('settings') }} as given
            where given.name = '{{ name }}' and given.survey_id is null and given.species is null
        ),
        (select max(bundled.default_value::varchar) from {{ ref('default_settings') }} as bundled where bundled.name = '{{ name }}')
    )
{%- endmacro %}

{# What figures must share to be compared. #}
{% macro comparison_columns() -%}
    comparison_id, metric, species, comparison, is_headline, gear, effort_unit, program, season, ageing_structure,
    method, size_class, legal_length_in, feeding_guild, age
{%- endmacro %}

{# One spelling for a `;`-separated list of structures, so that "Dorsal spines" meets "spine". #}
{% macro structure_names(structures) -%}
    array_to_string(list_sort(list_distinct(list_transform(
        string_split(lower({{ structures }}), ';'), lambda name: regexp_replace(trim(name), '^dorsal |s$', '', 'g')
    ))), ';')
{%- endmacro %}

{# The seasons in a list, in calendar order, or `all year`. Null if it holds none. #}
{% macro seasons_covered(seasons) -%}
    nullif(replace(array_to_string(
        list_filter(['spring', 'summer', 'fall', 'winter'], lambda name: list_contains({{ seasons }}, name)), ';'
    ), 'spring;summer;fall;winter', 'all year'), '')
{%- endmacro %}

{% macro waters_status(n_waters) -%}
    {%- set few = n_waters ~ ' < ' ~ statewide_setting('statewide_min_waters') ~ '::integer' -%}
    case
        when {{ n_waters }} = 1 and {{ few }} then 'only 1 water'
        when {{ few }} then 'only ' || {{ n_waters }} || ' waters'
        else 'ok'
    end
{%- endmacro %}

{# Aggregates over rows of int_water_metrics. Each water weighs the same, except in the figures `of_surveys`. #}
{% macro water_statistics() -%}
    count(*) as n_waters,
    sum(len(survey_values))::bigint as n_surveys,
    sum(n_published)::bigint as n_published,
    avg(water_mean) as mean_of_waters,
    stddev_samp(water_mean) / sqrt(count(*)) as mean_of_waters_se,
    median(water_mean) as median_of_waters,
    quantile_cont(water_mean, 0.25) as first_quartile,
    quantile_cont(water_mean, 0.75) as third_quartile,
    min(water_mean) as minimum,
    max(water_mean) as maximum,
    list_avg(flatten(list(survey_values))) as mean_of_surveys,
    list_median(flatten(list(survey_values))) as median_of_surveys,
    sum(sample_size)::bigint as sample_size,
    min(first_year) as first_year,
    max(last_year) as last_year,
    bool_or(is_simulated) as is_simulated
{%- endmacro %}

{# The select list of a summary, over those aggregates (as `statistics`), left-joined to its comparisons. #}
{% macro summary_columns() -%}
    {%- for count in ['n_waters', 'n_surveys', 'n_published'] %}
        coalesce(statistics.{{ count }}, 0) as {{ count }},
    {%- endfor %}
    comparisons.n_left_out,
    {%- for column in [
        'mean_of_waters', 'mean_of_waters_se', 'median_of_waters', 'first_quartile', 'third_quartile', 'minimum',
        'maximum', 'mean_of_surveys', 'median_of_surveys', 'sample_size', 'first_year', 'last_year'
    ] %}
        statistics.{{ column }},
    {%- endfor %}
    coalesce(statistics.is_simulated, comparisons.is_all_simulated) as is_simulated,
    if(statistics.n_waters is null, 'no usable estimates', {{ waters_status('statistics.n_waters') }}) as status
{%- endmacro %}

{# The select list of average length at age, over a summary's rows of mean_length_in. #}
{% macro average_length_columns() -%}
    n_waters,
    n_surveys,
    n_published,
    sample_size as n_aged,
    {%- for name, column in {
        'mean_length': 'mean_of_waters', 'median_length': 'median_of_waters',
        'min_length': 'minimum', 'max_length': 'maximum'
    }.items() %}
        {{ millimetres(column) }} as {{ name }}_mm,
        {{ column }} as {{ name }}_in,
    {%- endfor %}
    {{ millimetres('mean_of_waters_se') }} as mean_length_mm_se,
    mean_of_waters_se as mean_length_in_se,
    is_simulated,
    status
{%- endmacro %}

{# Aggregates for the least-squares line of y on x. They are null with under 3 points, or with one value of x. #}
{% macro least_squares(y, x) -%}
    {%- set fits = 'count(*) > 2 and max(' ~ x ~ ') > min(' ~ x ~ ')' -%}
    if({{ fits }}, regr_slope({{ y }}, {{ x }}), null) as slope,
    if({{ fits }}, regr_intercept({{ y }}, {{ x }}), null) as intercept,
    if({{ fits }}, {{ squared_correlation(y, x) }}, null) as r_squared,
    avg({{ x }}) as mean_x,
    if({{ fits }}, regr_sxx({{ y }}, {{ x }}), null) as sxx,
    {{ root('(regr_syy(' ~ y ~ ', ' ~ x ~ ') - slope * regr_sxy(' ~ y ~ ', ' ~ x ~ ')) / (count(*) - 2)') }}
        as residual_sd,
    residual_sd / sqrt(sxx) as slope_se
{%- endmacro %}

{% macro superseded_status() -%}
    'the estimate from the field data counts instead'
{%- endmacro %}

{# Northern-hemisphere seasons, of three months each. #}
{% macro season_of(date) -%}
    ['winter', 'spring', 'summer', 'fall'][month({{ date }}) % 12 // 3 + 1]
{%- endmacro %}

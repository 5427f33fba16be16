{# Select lists over int_creel_estimates (as `results`), which a stratum table shares with its totals table. #}

{% macro creel_estimate_columns(measure) -%}
    results.{{ measure }}.estimate as {{ measure }},
    {%- for suffix in ['se', 'se_summed', 'se_by_day', 'lower', 'upper'] %}
        results.{{ measure }}.{{ suffix }} as {{ measure }}_{{ suffix }}{{ ',' if not loop.last }}
    {%- endfor %}
{%- endmacro %}

{% macro creel_scaled_columns(measure, name, divisor) -%}
    results.{{ measure }}.estimate / {{ divisor }} as {{ name }},
    results.{{ measure }}.se / {{ divisor }} as {{ name }}_se
{%- endmacro %}

{% macro creel_density_columns(measure, stem) -%}
    {{ creel_scaled_columns(measure, stem ~ '_per_acre', 'results.area_acres') }},
    {{ creel_scaled_columns(measure, stem ~ '_per_ha', hectares('results.area_acres')) }}
{%- endmacro %}

{% macro creel_status(notes) -%}
    coalesce(nullif(concat_ws('; ', {{ notes | join(', ') }}), ''), 'ok')
{%- endmacro %}

{% macro creel_effort_columns() -%}
    {{ creel_estimate_columns('angler_hours') }},
    {{ creel_estimate_columns('angler_trips') }},
    {{ creel_scaled_columns('angler_trips', 'angler_days', 'results.trips_per_angler_day') }},
    results.trips_per_angler_day,
    results.party_hours,
    results.party_hours_se,
    {{ creel_scaled_columns('angler_hours', 'angler_hours_per_day', 'results.n_days') }},
    {{ creel_density_columns('angler_hours', 'hours') }},
    results.n_days,
    results.n_counts,
    results.n_interviews,
    results.angler_hours.is_complete as is_complete,
    results.angler_hours.borrowed_share as borrowed_share,
    results.angler_trips.borrowed_share as trips_borrowed_share,
    {{ creel_status(['results.angler_hours.effort_note', 'results.angler_trips.rate_note']) }} as status
{%- endmacro %}

{% macro creel_catch_columns() -%}
    {%- set measures = {'harvested': 'harvest', 'released': 'release', 'caught': 'catch'} -%}
    {%- for measure, stem in measures.items() %}
        {{ creel_estimate_columns(measure) }},
        {%- for suffix in ['per_hour', 'per_hour_se', 'per_hour_se_summed', 'per_hour_se_by_day'] %}
            results.{{ measure }}.{{ suffix }} as {{ stem }}_{{ suffix }},
        {%- endfor %}
        {{ creel_density_columns(measure, stem) }},
    {%- endfor %}
    case
        when results.released.release_note is null then {{ ratio('results.released.estimate', 'results.caught.estimate') }}
    end as released_share,
    -- Catch is harvest plus releases, so the three variances give the covariance of releases with catch.
    case
        when results.released.release_note is null
            then {{ root(quotient_variance(
                'results.released.estimate', 'pow(results.released.se_by_day, 2)',
                'results.caught.estimate', 'pow(results.caught.se_by_day, 2)',
                '(pow(results.caught.se_by_day, 2) + pow(results.released.se_by_day, 2)'
                ' - pow(results.harvested.se_by_day, 2)) / 2'
            )) }}
    end as released_share_se,
    results.n_interviews,
    results.creel_estimator,
    results.harvested.is_complete as is_complete,
    results.harvested.borrowed_share as borrowed_share,
    {{ creel_status([
        'results.harvested.effort_note', 'results.harvested.rate_note', 'results.released.release_note'
    ]) }} as status
{%- endmacro %}

{% macro creel_targeted_columns() -%}
    {{ creel_estimate_columns('targeted_hours') }},
    results.targeted_hours.per_hour as targeted_share,
    results.targeted_hours.per_hour_se_by_day as targeted_share_se,
    {%- for measure, stem in {'targeted_harvested': 'harvest', 'targeted_caught': 'catch'}.items() %}
        results.{{ measure }}.estimate as {{ measure }},
        results.{{ measure }}.se as {{ measure }}_se,
        results.{{ measure }}.per_hour as {{ stem }}_per_hour,
        results.{{ measure }}.per_hour_se_by_day as {{ stem }}_per_hour_se,
    {%- endfor %}
    results.n_interviews,
    results.targeted_hours.is_complete as is_complete,
    results.targeted_hours.borrowed_share as borrowed_share,
    {{ creel_status([
        'results.targeted_hours.effort_note', 'results.targeted_hours.rate_note',
        'results.targeted_caught.release_note',
        "if(results.targeted_hours.estimate = 0, 'no one sought it', null)"
    ]) }} as status
{%- endmacro %}

{% set labels = [
    'gear', 'effort_unit', 'program', 'season', 'ageing_structure', 'method', 'size_class', 'feeding_guild'
] %}
{% set dimensions = labels + ['legal_length_in', 'age'] %}
{% set rates = "('annual_mortality', 'exploitation', 'reporting_rate')" %}

with rules as (
    select
        metric,
        subject,
        headline_method,
        string_split(coalesce(compared_within, ''), ';') as listed,
        {% for name in dimensions %}
            {% if name == 'program' %}
                {{ statewide_setting('compare_within_program') }}
                in ('all_metrics', if('program' in listed, 'catch_metrics', ''))
            {% elif name == 'season' %}
                'season' in listed and (subject = 'creel' or {{ statewide_setting('compare_within_season') }}::boolean)
            {% else %}
                '{{ name }}' in listed
            {% endif %} as by_{{ name }},
        {% endfor %}
        case
            when metric = 'mean_length_in' then {{ statewide_setting('statewide_min_aged') }}::integer
            when unit in ('%', 'fraction') or metric = 'linf_in'
                then {{ statewide_setting('statewide_min_fish') }}::integer
        end as min_sample,
        if(metric in {{ rates }}, {{ statewide_setting('statewide_max_rate_se') }}::double, null) as max_se,
        {{ statewide_setting('max_reliable_cv') }}::double as max_cv
    from {{ ref('metrics') }}
),

computed as not materialized (
    {% for subject in ['catch', 'population', 'creel'] %}
        select * from {{ ref('int_' ~ subject ~ '_metrics') }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

-- A million rows are cheaper to read again than to hold.
figures as not materialized (
    -- Survey groups are not in `surveys`, so pooled estimates drop out here.
    select
        computed.* replace (
            {% for name in ['year', 'season', 'start_date', 'end_date'] %}
                coalesce(computed.{{ name }}, surveys.{{ name }}) as {{ name }}{{ ',' if not loop.last }}
            {% endfor %}
        ),
        surveys.water_id,
        surveys.program
    from computed
    inner join {{ ref('surveys') }} as surveys on computed.survey_id = surveys.survey_id
    union all by name
    select * from {{ ref('int_published_metrics') }}
),

-- A dimension is null where it does not matter to the metric. One that matters and is blank is a kind of its own.
normalised as (
    select
        given,
        rules.*,
        given.species,
        {% for name in labels %}
            {% set text = 'lower(given.' ~ name ~ ')' %}
            {% set text = structure_names(text) if name == 'ageing_structure' else text %}
            {% set blank = 'all gears' if name == 'gear' else 'not recorded' %}
            if(rules.by_{{ name }}, coalesce({{ text }}, '{{ blank }}'), null) as {{ name }},
        {% endfor %}
        if(
            rules.by_legal_length_in and (not rules.by_size_class or given.size_class = 'legal'),
            round(given.legal_length_in, 1), null
        ) as legal_length_in,
        if(rules.by_age, given.age, null) as age,
        coalesce(given.method = rules.headline_method, true) as is_headline
    from (select distinct metric, species, {{ dimensions | join(', ') }} from figures) as given
    inner join rules on given.metric = replace(rules.metric, '_where_found', '')
),

kinds as materialized (
    select
        *,
        left(md5([metric, species, {{ dimensions | join('::varchar, ') }}::varchar]::varchar), 16) as comparison_id,
        concat_ws(
            ', ',
            feeding_guild,
            'age ' || age,
            if(size_class = 'all', 'all sizes', size_class || ' fish'),
            format('{:g} in and over', legal_length_in),
            gear || coalesce(' (per ' || replace(effort_unit, '_', ' ') || ')', ''),
            {% for name in ['method', 'ageing_structure', 'season', 'program'] %}
                translate(if({{ name }} = 'not recorded', '{{ name }} not recorded', {{ name }}), '_;', ' /')
                {{- ',' if not loop.last }}
            {% endfor %}
        ) as comparison,
        dense_rank() over (order by metric, species, age, comparison) as sort_order
    from normalised
),

judged as not materialized (
    select
        figures.* exclude (metric, species, {{ dimensions | join(', ') }}, problem),
        kinds.* exclude (given),
        case
            when figures.problem is not null then figures.problem
            when figures.sample_size < kinds.min_sample then 'sample of fewer than ' || kinds.min_sample
            when figures.value_se > kinds.max_se then 'standard error over ' || kinds.max_se
            -- `abundance` has judged its own rows. A rare species' harvest is always imprecise, and dropping it
            -- would raise the average.
            when
                (
                    (kinds.subject = 'creel' and kinds.species is null)
                    or (kinds.by_size_class and figures.published_id is not null)
                )
                and figures.value_se > kinds.max_cv * figures.value
                then printf('unreliable: CV over %.2f', kinds.max_cv)
        end as problem
    from figures
    inner join kinds
        on figures.metric = kinds.given['metric']
        {% for name in ['species'] + dimensions %}
            and figures.{{ name }} is not distinct from kinds.given['{{ name }}']
        {% endfor %}
    where kinds.metric != 'cpue_where_found' or figures.value > 0
),

of_published_waters as materialized (
    select * from judged
    where water_id in (select water_id from {{ ref('published_estimates') }})
),

superseded as (
    select distinct published.published_id, published.metric
    from of_published_waters as published
    inner join of_published_waters as own
        on published.water_id = own.water_id
        -- A published catch is superseded where found too, even by a catch of nothing.
        and replace(published.metric, '_where_found', '') = own.metric
        and published.species is not distinct from own.species
        and published.age is not distinct from own.age
    where published.published_id is not null and own.published_id is null and own.problem is null
        and (published.year = own.year or (published.survey_id = own.survey_id and published.subject != 'creel'))
        and coalesce(published.survey_id = own.survey_id, true)
        and coalesce(published.legal_length_in = own.legal_length_in, true)
        {% for name in labels if name != 'program' %}
            and coalesce(
                published.{{ name }} = own.{{ name }} or 'not recorded' in (published.{{ name }}, own.{{ name }}), true
            )
        {% endfor %}
),

counted_once as (
    select judged.* replace (if(superseded.metric is null, judged.problem, {{ superseded_status() }}) as problem)
    from judged
    left join superseded on judged.published_id = superseded.published_id and judged.metric = superseded.metric
)

select
    figures.water_id,
    waters.name as water_name,
    waters.region,
    figures.survey_id,
    figures.year,
    {{ comparison_columns() }},
    figures.value,
    figures.value_se,
    figures.sample_size::bigint as sample_size,
    figures.start_date,
    figures.end_date,
    waters.is_simulated,
    figures.published_id is not null as is_published,
    figures.published_id,
    figures.source,
    nullif(figures.note, coalesce(figures.problem, '')) as note,
    figures.problem is null as is_usable,
    coalesce(figures.problem, 'ok') as status
from counted_once as figures
inner join {{ ref('waters') }} as waters on figures.water_id = waters.water_id
order by figures.water_id, figures.year, figures.survey_id, figures.sort_order

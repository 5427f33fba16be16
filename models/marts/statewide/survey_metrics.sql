{% set labels = ['gear', 'effort_unit', 'program', 'season', 'ageing_structure', 'method', 'size_class', 'feeding_guild'] %}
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
            when subject != 'creel' and metric not in ('cpue', 'growth_index_in', 'abundance', 'abundance_per_acre')
                then {{ statewide_setting('statewide_min_fish') }}::integer
        end as min_sample,
        if(metric in {{ rates }}, {{ statewide_setting('statewide_max_rate_se') }}::double, null) as max_se,
        {{ statewide_setting('max_reliable_cv', 'default_settings_tagging') }}::double as max_cv
    from {{ ref('metrics') }}
),

computed as (
    {% for subject in ['catch', 'population', 'creel'] %}
        select * from {{ ref('int_' ~ subject ~ '_metrics') }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
),

figures as (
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
judged as (
    select
        figures.* exclude ({{ dimensions | join(', ') }}, problem),
        {% for name in labels %}
            if(rules.by_{{ name }}, coalesce(
                {{ structure_names('figures.ageing_structure') if name == 'ageing_structure' else 'lower(figures.' ~ name ~ ')' }},
                {{ "if(figures.metric = 'cpue', null, 'all gears')," if name == 'gear' }}
                'not recorded'
            ), null) as {{ name }},
        {% endfor %}
        if(
            rules.by_legal_length_in and (not rules.by_size_class or figures.size_class = 'legal'),
            round(figures.legal_length_in, 1), null
        ) as legal_length_in,
        if(rules.by_age, figures.age, null) as age,
        coalesce(figures.method = rules.headline_method, true) as is_headline,
        case
            when figures.problem is not null then figures.problem
            when figures.sample_size < rules.min_sample then 'sample of fewer than ' || rules.min_sample
            when figures.value_se > rules.max_se then 'standard error over ' || rules.max_se
            -- `abundance` has judged its own rows. A rare species' harvest is always imprecise, and dropping it
            -- would raise the average.
            when
                if(rules.subject = 'creel', figures.species is null, rules.by_size_class and figures.published_id is not null)
                and figures.value_se > rules.max_cv * figures.value
                then printf('unreliable: CV over %.2f', rules.max_cv)
        end as problem
    from figures
    inner join rules on figures.metric = rules.metric
),

superseded as (
    select published.published_id, published.metric
    from judged as published
    semi join judged as own
        on published.water_id = own.water_id and published.metric = own.metric
        and published.species is not distinct from own.species
        and published.age is not distinct from own.age
        and own.published_id is null and own.problem is null
        and (published.year = own.year or (published.survey_id = own.survey_id and published.season is null))
        and coalesce(published.survey_id = own.survey_id, true)
        and coalesce(published.legal_length_in = own.legal_length_in, true)
        {% for name in labels if name != 'program' %}
            and coalesce(published.{{ name }} = own.{{ name }} or 'not recorded' in (published.{{ name }}, own.{{ name }}), true)
        {% endfor %}
    where published.published_id is not null
),

counted_once as (
    select
        judged.* replace (
            if(superseded.metric is null, judged.problem, {{ superseded_status() }}) as problem
        )
    from judged
    left join superseded on judged.published_id = superseded.published_id and judged.metric = superseded.metric
),

identified as (
    select
        * exclude (metric),
        unnest(if(counted_once.metric = 'cpue' and value > 0, ['cpue', 'cpue_where_found'], [counted_once.metric])) as metric
    from counted_once
),

described as (
    select
        *,
        left(md5([metric, species, {{ dimensions | join('::varchar, ') }}::varchar]::varchar), 16) as comparison_id,
        concat_ws(
            ', ',
            feeding_guild,
            'age ' || age,
            size_class || ' fish',
            format('{:g} in and over', legal_length_in),
            gear || coalesce(' (per ' || replace(effort_unit, '_', ' ') || ')', ''),
            {% for name in ['method', 'ageing_structure', 'season', 'program'] %}
                if({{ name }} = 'not recorded', '{{ name | replace("_", " ") }} not recorded', translate({{ name }}, '_;', ' /'))
                {{- ',' if not loop.last }}
            {% endfor %}
        ) as comparison
    from identified
)

select
    described.water_id,
    waters.name as water_name,
    waters.region,
    described.survey_id,
    described.year,
    {{ comparison_columns() }},
    described.value,
    described.value_se,
    described.sample_size::bigint as sample_size,
    described.start_date,
    described.end_date,
    waters.is_simulated,
    described.published_id is not null as is_published,
    described.published_id,
    described.source,
    nullif(described.note, coalesce(described.problem, '')) as note,
    described.problem is null as is_usable,
    coalesce(described.problem, 'ok') as status
from described
inner join {{ ref('waters') }} as waters on described.water_id = waters.water_id
-- Two spellings of one gear or structure in a survey would make it count twice.
qualify row_number() over (
    partition by described.comparison_id, described.survey_id, described.start_date, described.published_id
    order by described.sample_size desc, described.value desc, described.value_se asc
) = 1
order by described.water_id, described.year, described.survey_id, described.metric, described.species, described.age,
    described.comparison

{# The table and column of each label that divides estimates, and what it names. #}
{% set labels = [
    ('waters', 'region', 'region'),
    ('efforts', 'gear', 'gear'),
    ('efforts', 'effort_unit', 'effort unit'),
    ('efforts', 'section', 'section'),
    ('efforts', 'station', 'station'),
    ('fish', 'mark_station', 'station'),
    ('tag_returns', 'section', 'section'),
    ('creel_periods', 'period', 'period'),
    ('creel_periods', 'season', 'season'),
    ('creel_periods', 'year', 'year'),
    ('creel_counts', 'section', 'section'),
    ('creel_counts', 'mode', 'mode'),
    ('creel_counts', 'site', 'site'),
    ('creel_interviews', 'section', 'section'),
    ('creel_interviews', 'mode', 'mode'),
] %}

with efforts as (select * from {{ ref('efforts') }}),

fish as not materialized (select * from {{ ref('fish') }}),

-- A survey with no end date is given a year.
seasons as (
    select
        survey_id,
        start_date,
        coalesce(end_date, start_date + 366) as last_date,
        concat(', and the survey runs from ', start_date, ' to ' || end_date, '.') as span
    from {{ ref('surveys') }}
),

-- Each spelling of a label, with its first row in each survey and file.
spellings as (
    {% for table, column, name in labels %}
        {{ 'union all by name' if not loop.first }}
        select
            '{{ name }}' as name,
            '{{ table }}' as table_name,
            {{ 'null' if table == 'waters' else 'survey_id' }}::varchar as survey_id,
            {{ column }} as spelling,
            load_id,
            source_file,
            source_sheet,
            min(source_row) as source_row,
            count(*) as n_rows
        from {{ source('records', table) }}
        where {{ column }} is not null
        group by all
    {% endfor %}
),

scoped_spellings as (
    select
        spellings.*,
        case
            -- Surveys are compared by these, so a second spelling matters in any survey.
            when spellings.name in ('gear', 'effort unit', 'region') then 'all'
            -- Marked fish are followed from place to place across the surveys of a study.
            when spellings.table_name in ('efforts', 'fish', 'tag_returns')
                then 'study ' || coalesce(surveys.marking_survey_id, surveys.survey_id)
            else 'creel ' || surveys.survey_id
        end as scope,
        sum(spellings.n_rows) over (partition by spellings.name, scope, spellings.spelling) as n_uses
    from spellings
    left join {{ ref('surveys') }} as surveys on spellings.survey_id = surveys.survey_id
),

rarer_spellings as (
    select
        *,
        first_value(spelling) over (
            -- Numbers are kept whole, since station 1-11 is not station 11-1.
            partition by name, scope, regexp_extract_all(lower(spelling), '\d+|[^\d\s_-]')
            order by n_uses desc, spelling desc
        ) as usual
    from scoped_spellings
    where scope is not null
    qualify spelling != usual
),

-- A fish file that was never loaded looks just like a lake with no fish.
fishless as (
    select distinct survey_id
    from efforts
    anti join {{ ref('int_catches_by_effort') }} as catches using (survey_id)
    where is_valid and effort is not null
),

oversized_subsamples as (
    select survey_id, species, sum(n_subsampled) as in_subsample, sum(n_caught) as in_catch
    from {{ ref('int_catches_by_effort') }}
    group by all
    having sum(n_subsampled) > sum(n_caught)
)

select * from {{ ref('int_unlikely_sizes') }}

union all by name
select {{ data_issue(
    'date outside the survey', 'efforts', "'Dated ' || efforts.date || seasons.span", 'efforts.survey_id', row='efforts'
) }}
from efforts
inner join seasons on efforts.survey_id = seasons.survey_id
where efforts.date not between seasons.start_date and seasons.last_date

-- Only the date on the fish's own row: one that it takes from its effort is reported once, above.
union all by name
select {{ data_issue(
    'date outside the survey', 'fish', "'Dated ' || own.date || seasons.span", 'own.survey_id', 'own.species', 'own'
) }}
from {{ source('records', 'fish') }} as own
inner join seasons on own.survey_id = seasons.survey_id
where own.date not between seasons.start_date and seasons.last_date

union all by name
select
    name || ' spelled in several ways' as issue,
    table_name,
    survey_id,
    format(
        '"{}" is "{}" elsewhere. Each spelling {}.',
        spelling,
        usual,
        if(name in ('gear', 'effort unit'), 'gets its own CPUE', 'counts as a ' || name || ' of its own')
    ) as detail,
    load_id,
    source_file,
    source_sheet,
    source_row
from rarer_spellings

union all by name
select {{ data_issue(
    'species not recorded in its effort',
    'fish',
    "format('Effort {} recorded only {}. This fish is left out of CPUE.', fish.effort_id, efforts.species_recorded)",
    'fish.survey_id',
    'fish.species',
    'fish'
) }}
from fish
inner join efforts on fish.survey_id = efforts.survey_id and fish.effort_id = efforts.effort_id
where fish.in_catch and fish.count > 0 and efforts.species_recorded is not null
    and not {{ list_covers('efforts.species_recorded', 'fish.species') }}

union all by name
select {{ data_issue(
    'fish with no effort',
    'fish',
    "'It names none of the efforts of its survey, so it counts in the catch and not in CPUE.'",
    'fish.survey_id',
    'fish.species',
    'fish'
) }}
from fish
where fish.in_catch and fish.count > 0 and fish.effort_id is null
    and fish.survey_id in (select efforts.survey_id from efforts)

union all by name
select {{ data_issue(
    'subsample larger than the catch',
    'fish',
    "format('{} fish have in_catch = no, but the catch is {}. Is a tally missing?', in_subsample, in_catch)",
    'survey_id',
    'species'
) }}
from oversized_subsamples

union all by name
select {{ data_issue(
    'efforts without fish',
    'efforts',
    "'No fish rows, so every species has a CPUE of zero. Load the fish or, if none was caught, one row of count 0.'",
    'survey_id'
) }}
from fishless

union all by name
select
    'skipped row' as issue,
    table_name,
    json_extract_string(row_values, '$.survey_id') as survey_id,
    reasons as detail,
    load_id,
    source_file,
    source_sheet,
    source_row
from {{ ref('skipped_rows') }}

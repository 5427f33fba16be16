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

spellings as (
    select 'gear' as name, gear as spelling, count(*) as n_efforts from efforts
    group by all
    union all
    select 'effort_unit' as name, effort_unit as spelling, count(*) as n_efforts from efforts
    group by all
),

-- Surveys are compared by gear, so a second spelling matters in any survey.
rarer_spellings as (
    select
        *,
        first_value(spelling) over (
            partition by name, regexp_replace(lower(spelling), '[\s_-]', '', 'g')
            order by n_efforts desc, spelling desc
        ) as usual
    from spellings
    qualify spelling != usual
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

{% for column in ['gear', 'effort_unit'] %}
    union all by name
    select {{ data_issue(
        column | replace('_', ' ') ~ ' spelled in several ways',
        'efforts',
        "format('\"{}\" is \"{}\" elsewhere. Each spelling gets its own CPUE.', rarer.spelling, rarer.usual)",
        'efforts.survey_id',
        row='efforts'
    ) }}
    from efforts
    inner join rarer_spellings as rarer on rarer.name = '{{ column }}' and efforts.{{ column }} = rarer.spelling
    qualify row_number() over (
        partition by efforts.survey_id, efforts.source_id, rarer.spelling order by efforts.source_row, efforts.effort_id
    ) = 1
{% endfor %}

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

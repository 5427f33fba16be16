with interviews as not materialized (select * from {{ source('records', 'creel_interviews') }}),

days as (select * from {{ ref('int_creel_days') }}),

party_sizes as (
    select survey_id, count(party_size) > 0 as is_given
    from interviews
    group by survey_id
),

surveys as (
    select *, {{ setting('min_interview_hours', 'party_sizes.survey_id') }}::double as min_interview_hours
    from party_sizes
),

-- Strata can be no finer than the counts. A period without counts follows the rest of its survey.
layouts as (
    select
        survey_id,
        period,
        {% for column in ['section', 'mode'] %}
            {
                'is_given': count({{ column }}) > 0,
                'is_needed': count({{ column }}) = count(*),
                'sole': case
                    when count({{ column }}) = count(*) and count(distinct {{ column }}) = 1 then min({{ column }})
                end
            } as {{ column }}s{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('creel_counts') }}
    where period is not null
    group by grouping sets ((survey_id, period), (survey_id))
),

day_layouts as (
    select
        days.*,
        coalesce(own.sections, whole.sections) as sections,
        coalesce(own.modes, whole.modes) as modes
    from days
    left join layouts as own on days.survey_id = own.survey_id and days.period = own.period
    left join layouts as whole on days.survey_id = whole.survey_id and whole.period is null
),

placed as (
    select
        interviews.* replace (
            day_layouts.day_type as day_type,
            coalesce(interviews.hours, date_diff('second', interviews.start_time, interviews.end_time) / 3600) as hours,
            if(surveys.is_given, interviews.party_size, interviews.anglers) as party_size
        ),
        day_layouts.period,
        surveys.min_interview_hours,
        {% for column in ['section', 'mode'] %}
            case
                when day_layouts.{{ column }}s.is_given is not false
                    then coalesce(interviews.{{ column }}, day_layouts.{{ column }}s.sole)
            end as stratum_{{ column }},
        {% endfor %}
        day_layouts.period is not null
        and (stratum_section is not null or day_layouts.sections.is_needed is not true)
        and (stratum_mode is not null or day_layouts.modes.is_needed is not true) as has_stratum
    from interviews
    inner join surveys on interviews.survey_id = surveys.survey_id
    left join day_layouts on interviews.survey_id = day_layouts.survey_id and interviews.date = day_layouts.date
)

select
    *,
    anglers * hours as angler_hours,
    -- One lucky fish early in a trip would swamp a mean of ratios. Under a second is no time at all.
    coalesce(hours * 3600 >= 1 and (is_complete or hours >= min_interview_hours), false) as is_usable
from placed

with counts as not materialized (select * from {{ ref('creel_counts') }}),

interviews as not materialized (select * from {{ ref('creel_interviews') }}),

periods as (select * from {{ ref('creel_periods') }}),

catches as not materialized (select * from {{ ref('creel_catch') }}),

cells as (select * from {{ ref('int_creel_cells') }}),

effort as (select * from {{ ref('int_creel_effort') }}),

catch_periods as not materialized (
    select catches.*, periods.period, periods.releases_recorded
    from catches
    inner join interviews on catches.survey_id = interviews.survey_id and catches.interview_id = interviews.interview_id
    inner join periods on interviews.survey_id = periods.survey_id and interviews.period = periods.period
),

stratum_names as (
    select cells.survey_id, cells.n_interviews, effort.*, concat_ws(', ', period, day_type, section, mode) as name
    from cells
    inner join effort on cells.cell_id = effort.cell_id
)

{% for rows in ['counts', 'interviews'] %}
    {% set table = 'creel_' ~ rows %}
    select {{ data_issue(
        'date outside every period', table, "date || ' is in no period of creel_periods, so the row is left out.'",
        'survey_id', row=rows
    ) }}
    from {{ rows }}
    where period is null and survey_id in (select periods.survey_id from periods)

    union all
    select {{ data_issue(
        'no creel periods', table, "'Load creel_periods to expand these rows to effort and harvest.'", 'survey_id'
    ) }}
    from (select distinct survey_id from {{ rows }})
    anti join periods using (survey_id)
    {% if rows == 'interviews' %}
        anti join {{ ref('creel_effort_from_harvest') }} using (survey_id)
    {% endif %}

    union all
    select {{ data_issue(
        'day type differs from the calendar', table,
        "printf('%s is entered as a %s and taken as a %s. Days in the period are counted by the calendar, '"
        " || 'where it is a %s: list holidays in holidays.',"
        " days.date::varchar, entered.day_type, days.day_type, days.calendar_day_type)",
        'days.survey_id', row='entered'
    ) }}
    from {{ source('records', table) }} as entered
    inner join {{ ref('int_creel_days') }} as days on entered.survey_id = days.survey_id and entered.date = days.date
    where entered.day_type != days.calendar_day_type
    qualify row_number() over (partition by days.day_id order by entered.source_id, entered.source_row) = 1

    union all
{% endfor %}

select {{ data_issue(
    'interview without hours', 'creel_interviews',
    "'Interview ' || interview_id || ' has no time fished, so its catch is left out of the rates.'",
    'survey_id', row='interviews'
) }}
from interviews
where coalesce(hours, 0) * 3600 < 1

union all
select {{ data_issue(
    'unlikely trip length', 'creel_interviews',
    "printf('Interview %s lasted %g hours. Give clock time, not angler-hours or minutes.', interview_id, hours)",
    'survey_id', row='interviews'
) }}
from interviews
where hours > 24

union all
select {{ data_issue(
    'hours differ from the times', 'creel_interviews',
    "printf('Interview %s gives %g hours, which is used, but ran from %s to %s.',"
    " interview_id, hours, start_time::varchar, end_time::varchar)",
    'survey_id', row='interviews'
) }}
from interviews
where end_time > start_time and abs(hours - date_diff('second', start_time, end_time) / 3600) > 0.5

union all
select {{ data_issue(
    'party smaller than its anglers', 'creel_interviews',
    "printf('Interview %s covers %d anglers of a party of %d.', interview_id, anglers, party_size)",
    'survey_id', row='interviews'
) }}
from interviews
where party_size < anglers

union all
select {{ data_issue(
    'interview in no stratum', 'creel_interviews',
    "'Interview ' || interview_id || ' lacks the section or mode that the counts have, so it is used only for borrowing.'",
    'survey_id', row='interviews'
) }}
from interviews
where period is not null and not has_stratum

{% for column in ['section', 'mode', 'site'] %}
    union all
    select {{ data_issue(
        'count without a ' ~ column, 'creel_counts',
        "'Other counts of the period have a " ~ column ~ ". This one is added to theirs, as a " ~ column ~ " of its own.'",
        'survey_id', row='counts'
    ) }}
    from counts
    where period is not null
    qualify {{ column }} is null
        and count({{ column }}) over (partition by survey_id, period{{ ', section, mode' if column == 'site' }}) > 0
{% endfor %}

union all
select {{ data_issue(
    'count without minutes', 'creel_counts',
    "'Other counts at this site on this day have minutes. All are given equal weight.'", 'survey_id', row='counts'
) }}
from counts
qualify coalesce(minutes, 0) = 0 and max(minutes) over (partition by survey_id, date, section, mode, site) > 0

union all
select {{ data_issue(
    'sites missed on a bus route', 'creel_counts',
    "printf('%s: %d of %d days lack a site, which adds nothing to them. If sites are visited in turn, '"
    " || 'enter them as sections.', name, n_days_missing_sites, n_days_counted)",
    'survey_id'
) }}
from stratum_names
where n_days_missing_sites > 0

union all
select {{ data_issue(
    'anglers interviewed but none counted', 'creel_counts',
    "name || ': every count is zero, so effort and harvest are too, yet anglers were interviewed.'", 'survey_id'
) }}
from stratum_names
where angler_hours = 0 and n_interviews > 0

union all
select {{ data_issue(
    'release of a species not recorded', 'creel_catch',
    "'releases_recorded of period ' || period || ' leaves this species out, so these releases are not used.'",
    'survey_id', 'species', row='catch_periods'
) }}
from catch_periods
where released > 0 and not {{ list_covers('releases_recorded', 'species') }}

union all
select {{ data_issue(
    'no releases entered', 'creel_catch',
    "'Every release is blank and is read as zero. If the clerk did not ask, set releases_recorded to none.'",
    'survey_id'
) }}
from catches
where survey_id in (select periods.survey_id from periods where periods.releases_recorded != 'none')
group by catches.survey_id
having count(released) = 0

union all
select {{ data_issue(
    'reported estimate not used', 'creel_period_estimates',
    "'Period ' || period || ' has counts, so it is estimated from them.'", 'survey_id', 'species', row='printed'
) }}
from {{ ref('creel_period_estimates') }} as printed
semi join counts using (survey_id, period)

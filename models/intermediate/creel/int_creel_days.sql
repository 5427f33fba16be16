-- One row per day of each period, sampled or not.
with holidays as (select * from {{ source('records', 'holidays') }}),

dates as (
    select survey_id, period, unnest(generate_series(start_date, end_date, interval 1 day))::date as date
    from {{ source('records', 'creel_periods') }}
),

calendar as (
    select
        *,
        case
            when isodow(date) > 5 then 'weekend'
            when date in (select holidays.date from holidays where holidays.survey_id is null) then 'weekend'
            when exists (
                select 1 from holidays where holidays.survey_id = dates.survey_id and holidays.date = dates.date
            ) then 'weekend'
            else 'weekday'
        end as calendar_day_type
    from dates
),

-- A day has one type, or a bus route's sites would be split between strata. The counts have the first say.
recorded as (
    select survey_id, date, if(min(day_type) = max(day_type), min(day_type), null) as day_type
    from (
        select distinct survey_id, date, day_type, 1 as say from {{ source('records', 'creel_counts') }}
        union all
        select distinct survey_id, date, day_type, 2 as say from {{ source('records', 'creel_interviews') }}
    )
    group by survey_id, date, say
    qualify say = min(say) over (partition by survey_id, date)
)

select
    calendar.*,
    row_number() over (order by calendar.survey_id, calendar.date)::integer as day_id,
    -- A period with days of only one type has no other stratum to put a day in.
    case
        when min(calendar.calendar_day_type) over periods != max(calendar.calendar_day_type) over periods
            then coalesce(recorded.day_type, calendar.calendar_day_type)
        else calendar.calendar_day_type
    end as day_type
from calendar
left join recorded on calendar.survey_id = recorded.survey_id and calendar.date = recorded.date
window periods as (partition by calendar.survey_id, calendar.period)

-- One row per period, day type, section and mode: every stratum, sampled or not; each group of interviews
-- that fits no stratum (`unplaced`); and each period known only from a report (`reported`).
with periods as (select * from {{ ref('creel_periods') }}),

counted as (
    select distinct counts.survey_id, counts.period, periods.season, counts.section, counts.mode
    from {{ ref('creel_counts') }} as counts
    inner join periods on counts.survey_id = periods.survey_id and counts.period = periods.period
),

interviewed as (
    select
        survey_id,
        period,
        day_type,
        stratum_section as section,
        stratum_mode as mode,
        bool_or(has_stratum) as has_stratum,
        count(*) as n_interviews_made,
        count(*) filter (where is_usable) as n_interviews,
        count(*) filter (where is_usable and is_complete) as n_complete,
        count(target_species) filter (where is_usable) as n_with_target,
        count(distinct date) filter (where is_usable) as n_days_interviewed
    from {{ ref('creel_interviews') }}
    where period is not null
    group by all
),

reported as (
    select distinct survey_id, period from {{ ref('creel_period_estimates') }}
    except
    select survey_id, period from counted
),

-- Boats give way to shanties, so a period answers only for what was counted in periods like it:
-- those of its season that share a mode with it, or all of its season if it has no counts.
alike as (
    select distinct periods.survey_id, periods.period, others.period as other_period
    from periods
    left join counted as own on periods.survey_id = own.survey_id and periods.period = own.period
    inner join counted as others
        on periods.survey_id = others.survey_id and periods.season is not distinct from others.season
    where own.period is null or own.mode is not distinct from others.mode
),

places as (
    select alike.survey_id, alike.period, counted.section, counted.mode
    from alike
    inner join counted on alike.survey_id = counted.survey_id and alike.other_period = counted.period
    union distinct
    select survey_id, period, section, mode from interviewed
    where has_stratum
),

calendar as (
    select survey_id, period, calendar_day_type as day_type, count(*) as n_days
    from {{ ref('int_creel_days') }}
    anti join reported using (survey_id, period)
    group by all
),

strata as (
    select calendar.*, places.section, places.mode, 'stratum' as kind
    from calendar
    left join places on calendar.survey_id = places.survey_id and calendar.period = places.period
),

cells as (
    select * from strata
    union all by name
    select interviewed.survey_id, interviewed.period, interviewed.day_type, section, mode, 'unplaced' as kind
    from interviewed
    anti join strata on {{ same_creel_cell('strata', 'interviewed') }}
    union all by name
    select survey_id, period, periods.n_days, 'reported' as kind
    from periods
    semi join reported using (survey_id, period)
),

settled_periods as (
    select
        periods.*,
        {{ setting('catch_rate_estimator', 'periods.survey_id') }} as chosen_estimator,
        {{ setting('party_size_estimator', 'periods.survey_id') }} as party_size_estimator,
        {{ setting('pool_trips_below', 'periods.survey_id') }}::integer as pool_trips_below,
        {{ setting('creel_estimator', 'periods.survey_id') }} as creel_estimator
    from periods
)

select
    row_number() over (
        order by cells.survey_id, settled_periods.start_date, cells.day_type, cells.section, cells.mode
    )::integer as cell_id,
    -- The cells of a block are sampled on the same days.
    dense_rank() over (order by cells.survey_id, settled_periods.start_date, cells.day_type)::integer as block_id,
    cells.*,
    settled_periods.start_date,
    settled_periods.end_date,
    settled_periods.season,
    settled_periods.year,
    settled_periods.fishing_hours,
    settled_periods.releases_recorded,
    settled_periods.party_size_estimator,
    settled_periods.pool_trips_below,
    if(cells.kind = 'reported', null, settled_periods.creel_estimator) as creel_estimator,
    {% for column in ['n_interviews_made', 'n_interviews', 'n_complete', 'n_with_target', 'n_days_interviewed'] %}
        coalesce(interviewed.{{ column }}, 0) as {{ column }},
    {% endfor %}
    case
        when coalesce(interviewed.n_interviews, 0) = 0 then null
        when settled_periods.chosen_estimator != 'auto' then settled_periods.chosen_estimator
        -- 80% of trips or more, in whole numbers.
        when 5 * interviewed.n_complete >= 4 * interviewed.n_interviews then 'ratio_of_means'
        when 5 * interviewed.n_complete <= interviewed.n_interviews then 'mean_of_ratios'
        else 'blend'
    end as catch_rate_estimator
from cells
inner join settled_periods on cells.survey_id = settled_periods.survey_id and cells.period = settled_periods.period
left join interviewed on {{ same_creel_cell('cells', 'interviewed') }}

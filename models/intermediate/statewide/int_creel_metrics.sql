-- One row per creel survey, fishing year and figure. A survey whose periods name no year is taken whole.
with periods as (
    select
        survey_id,
        start_date,
        end_date,
        if(count(year) over (partition by survey_id) > 0, 'year', 'survey') as scope,
        if(scope = 'year', year, survey_id) as label
    from {{ ref('creel_periods') }}
),

days as (
    select survey_id, scope, label, unnest(generate_series(start_date, end_date, interval 1 day)) as date
    from periods
),

-- A few days' overrun, such as into the first week of March, do not make a season covered.
seasons as (
    select survey_id, scope, label, {{ season_of('date') }} as season, count(*) as n_days
    from days
    group by survey_id, scope, label, season
    qualify n_days >= least(14, max(n_days) over (partition by survey_id, scope, label))
),

spans as (
    select survey_id, scope, label, {{ seasons_covered('list(season)') }} as season
    from seasons
    group by survey_id, scope, label
),

{% set harvest_metrics = ['harvested', 'harvest_per_acre', 'harvest_per_hour'] %}
figures as (
    {% for model, metrics in {
        'creel_effort_totals': ['angler_hours', 'hours_per_acre'],
        'creel_harvest_all_species_totals': harvest_metrics,
        'creel_harvest_totals': harvest_metrics,
    }.items() %}
        {{ 'union all by name' if not loop.first }}
        select
            survey_id,
            scope,
            label,
            {{ 'species,' if model == 'creel_harvest_totals' }}
            start_date,
            end_date,
            unnest({{ metrics }}) as metric,
            unnest([{{ metrics | join(', ') }}]) as value,
            unnest([{{ metrics | join('_se, ') }}_se]) as value_se,
            n_interviews,
            is_complete,
            borrowed_share,
            status
        from {{ ref(model) }}
        where scope in ('year', 'survey')
    {% endfor %}
)

select
    figures.metric,
    figures.survey_id,
    figures.species,
    spans.season,
    year(figures.start_date)::integer as year,
    figures.start_date,
    figures.end_date,
    figures.value,
    figures.value_se,
    figures.n_interviews as sample_size,
    case
        when not figures.is_complete then figures.status
        when figures.end_date - figures.start_date > 366 then 'covers over a year: give creel_periods a year'
        when figures.borrowed_share > 0.5 then 'over half rests on rates borrowed from other strata'
    end as problem,
    nullif(figures.status, 'ok') as note
from figures
inner join spans on figures.survey_id = spans.survey_id and figures.scope = spans.scope and figures.label = spans.label
where figures.value is not null

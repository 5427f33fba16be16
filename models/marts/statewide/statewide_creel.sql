with figures as (
    select *
    from {{ ref('survey_metrics') }}
    where species is null and metric in (select metric from {{ ref('metrics') }} where subject = 'creel')
        and status != {{ superseded_status() }}
),

surveys as (
    select
        water_id,
        survey_id,
        year,
        season,
        program,
        is_published,
        min(start_date) as start_date,
        max(end_date) as end_date,
        -- Of two reports' figures for one creel, there is no telling which hours go with which harvest.
        count(*) = count(distinct metric) as is_one_set,
        {% for metric in ['angler_hours', 'harvested', 'harvest_per_hour', 'hours_per_acre', 'harvest_per_acre'] %}
            if(is_one_set, max(value) filter (metric = '{{ metric }}'), null) as {{ metric }},
            if(is_one_set, max(value_se) filter (metric = '{{ metric }}'), null) as {{ metric }}_se,
        {% endfor %}
        min(source) as source,
        min(note) filter (is_published) as note,
        is_one_set and bool_and(is_usable) as is_usable,
        if(is_one_set, coalesce(min(nullif(status, 'ok')), 'ok'), 'several published figures: see survey_metrics')
            as status
    from figures
    group by water_id, survey_id, year, season, program, is_published, if(is_published, null, start_date)
)

select
    surveys.water_id,
    waters.name as water_name,
    waters.county,
    waters.region,
    waters.area_acres,
    waters.area_ha,
    surveys.* exclude (water_id, is_one_set, source, note, is_usable, status),
    surveys.hours_per_acre / {{ hectares('1') }} as hours_per_ha,
    surveys.harvest_per_acre / {{ hectares('1') }} as harvest_per_ha,
    waters.is_simulated,
    surveys.source,
    surveys.note,
    surveys.is_usable,
    surveys.status
from surveys
inner join {{ ref('waters') }} as waters on surveys.water_id = waters.water_id
order by surveys.angler_hours desc, surveys.water_id asc, surveys.year asc, surveys.survey_id asc, surveys.season asc

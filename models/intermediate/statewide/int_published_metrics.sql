-- One row per published figure, and per ratio that follows from published totals and was not printed itself.
with printed as (
    select
        published.* exclude (legal_length_mm, is_reliable, load_id, source_id, source_file, source_sheet, source_row)
            replace (
                coalesce(published.program, surveys.program) as program,
                coalesce(
                    {{ seasons_covered("regexp_extract_all(replace(published.season, 'autumn', 'fall'), '[a-z]+')") }},
                    published.season,
                    case
                        when metrics.subject != 'creel'
                            then coalesce(surveys.season, {{ season_of('published.start_date') }})
                    end
                ) as season
            ),
        if(published.is_reliable, null, 'marked unreliable') as problem
    from {{ ref('published_estimates') }} as published
    inner join {{ ref('metrics') }} as metrics on published.metric = metrics.metric
    left join {{ ref('surveys') }} as surveys on published.survey_id = surveys.survey_id
),

ratios as (
    select
        printed.* replace (
            names.ratio as metric,
            printed.value / waters.area_acres as value,
            printed.value_se / waters.area_acres as value_se
        )
    from printed
    inner join (
        values
            ('abundance', 'abundance_per_acre'),
            ('angler_hours', 'hours_per_acre'),
            ('harvested', 'harvest_per_acre')
    ) as names (total, ratio) on printed.metric = names.total
    inner join {{ ref('waters') }} as waters on printed.water_id = waters.water_id
    union all by name
    select
        harvest.* replace (
            'harvest_per_hour' as metric,
            {{ ratio('harvest.value', 'effort.value') }} as value,
            null as value_se,
            coalesce(harvest.problem, effort.problem) as problem
        )
    from printed as harvest
    inner join printed as effort
        on harvest.water_id = effort.water_id and harvest.year = effort.year
        and harvest.survey_id is not distinct from effort.survey_id
        and harvest.season is not distinct from effort.season
        and harvest.program is not distinct from effort.program
    where harvest.metric = 'harvested' and effort.metric = 'angler_hours'
    -- With two figures for the effort, there is no telling which goes with the harvest.
    qualify count(*) over (partition by harvest.published_id) = 1
)

select * from printed
union all by name
select ratios.*
from ratios
anti join printed
    on ratios.water_id = printed.water_id and ratios.year = printed.year and ratios.metric = printed.metric
    {% for column in ['survey_id', 'species', 'season', 'method', 'size_class', 'legal_length_in'] %}
        and ratios.{{ column }} is not distinct from printed.{{ column }}
    {% endfor %}
where ratios.value is not null

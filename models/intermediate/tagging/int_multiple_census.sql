-- One row per study, size class and method, from the daily catches of the marking survey.
with populations as (
    select p.*, {{ census_settings('p') }}, {{ population_settings('p', {'schnabel_limits': 'varchar'}) }}
    from {{ ref('int_census_populations') }} as p
),

sums as (
    select
        survey_id,
        species,
        size_class,
        bool_or(date is null) as has_undated_fish,
        bool_or(has_excess_recaptures) as has_excess_recaptures,
        {{ census_totals('n_examined', 'n_counted', 'n_at_large') }}
    -- Recaptures before any mark was at large were marked that same day.
    from (select *, if(n_at_large > 0, n_recaptured, 0) as n_counted from {{ ref('marking_days') }})
    group by all
),

judged as (
    select
        p.survey_id,
        p.species,
        p.size_class,
        p.n_marked,
        sums.* exclude (survey_id, species, size_class),
        p.schnabel_limits,
        p.schumacher_degrees_of_freedom,
        case
            when p.marking_problem is not null then p.marking_problem
            when p.has_confounded_clips then 'its clips cannot be told from those of the earlier survey'
            when sums.has_undated_fish then 'some fish have no date'
            when sums.has_excess_recaptures then 'more recaptures than marks'
            when coalesce(sums.n_recaptured, 0) + 1e-9 < p.multiple_census_min_recaptures
                then 'fewer than ' || p.multiple_census_min_recaptures || ' recaptures'
        end as problem
    from populations as p
    left join sums on p.survey_id = sums.survey_id and p.species = sums.species and p.size_class = sums.size_class
)

{% set counts = 'survey_id, species, size_class, n_marked, n_examined, n_recaptured, n_days' %}

select {{ counts }}, 'schumacher_eschmeyer' as method, 't' as limits, {{ schumacher_columns() }}
from judged
union all
select {{ counts }}, methods.method, schnabel_limits as limits, {{ schnabel_columns('methods.added') }}
from judged
cross join (values ('schnabel', 0), ('schnabel_chapman', 1)) as methods (method, added)

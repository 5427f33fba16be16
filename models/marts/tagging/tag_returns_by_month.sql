with returned as (
    select
        mark_survey_id as survey_id,
        mark_species as species,
        date_trunc('month', date)::date as month_start,
        count(*) filter (is_reported_by_angler) as n_returns,
        count(*) filter (is_reported_by_angler and is_death) as n_kept,
        count(*) filter (is_reported_by_angler and not is_death) as n_released,
        count(*) filter (not is_reported_by_angler) as n_clerk_only,
        count(*) filter (is_reported_by_angler and is_within_year) as n_within_year
    from {{ ref('int_tag_encounters') }}
    where is_angled and is_counted
    group by all
),

-- Months with no return are shown for the year after marking.
months as (
    select
        survey_id,
        species,
        (date_trunc('month', marking_start_date) + to_months(unnest(range(12))))::date as month_start
    from {{ ref('int_marking_studies') }}
    where has_tags and survey_id in (select returned.survey_id from returned)
    union distinct
    select survey_id, species, month_start from returned
)

select
    months.survey_id,
    months.species,
    year(months.month_start)::integer as year,
    month(months.month_start)::integer as month,
    {% for column in ['n_returns', 'n_kept', 'n_released', 'n_clerk_only', 'n_within_year'] %}
        coalesce(returned.{{ column }}, 0) as {{ column }},
    {% endfor %}
    {{ ratio(
        'coalesce(returned.n_within_year, 0)',
        'sum(returned.n_within_year) over (partition by months.survey_id, months.species)'
    ) }} as proportion
from months
left join returned
    on months.survey_id = returned.survey_id and months.species = returned.species
        and months.month_start = returned.month_start
order by all

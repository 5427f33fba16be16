-- Surveys of one year are averaged first, so that the line has one point a year.
with years as (
    select comparison_id, water_id, year, avg(value) as value, count(*) as n_surveys
    from {{ ref('survey_metrics') }}
    where is_usable
    group by all
),

lines as (
    select
        comparison_id,
        water_id,
        count(*) as n_years,
        sum(n_surveys)::bigint as n_surveys,
        min(year) as first_year,
        max(year) as last_year,
        arg_min(value, year) as first_value,
        arg_max(value, year) as last_value,
        {{ least_squares('value', 'year') }}
    from years
    group by comparison_id, water_id
    having count(*) > 1
)

select
    lines.water_id,
    waters.name as water_name,
    lines.comparison_id,
    comparisons.metric,
    comparisons.species,
    comparisons.comparison,
    comparisons.is_headline,
    lines.n_years,
    lines.n_surveys,
    lines.first_year,
    lines.last_year,
    lines.first_value,
    lines.last_value,
    lines.slope as change_per_year,
    lines.slope_se as change_per_year_se,
    {% for limit, sign in {'lower': '-', 'upper': '+'}.items() %}
        lines.slope {{ sign }} {{ critical_value('lines.n_years - 2') }} * lines.slope_se
            as change_per_year_{{ limit }},
    {% endfor %}
    lines.r_squared,
    {{ correlation_p('lines.r_squared', 'lines.n_years') }} as p_value,
    case
        when lines.n_years < 3 then 'fewer than 3 years'
        when lines.r_squared is null then 'the same in every year'
        when lines.n_years < 5 then 'only ' || lines.n_years || ' years'
        else 'ok'
    end as status
from lines
inner join {{ ref('statewide_summary') }} as comparisons on lines.comparison_id = comparisons.comparison_id
inner join {{ ref('waters') }} as waters on lines.water_id = waters.water_id
order by lines.water_id, comparisons.metric, comparisons.species, comparisons.age, comparisons.comparison

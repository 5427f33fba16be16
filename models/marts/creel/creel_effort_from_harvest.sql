with registered as (
    select surveys.survey_id, registered.year, registered.species, registered.harvested
    from {{ source('records', 'registered_harvest') }} as registered
    inner join {{ ref('surveys') }} as surveys on registered.water_id = surveys.water_id
),

interviews as (
    select interviews.*, coalesce(try_cast(periods.year as integer), year(interviews.date)) as year
    from {{ ref('creel_interviews') }} as interviews
    semi join registered on interviews.survey_id = registered.survey_id
    left join {{ ref('creel_periods') }} as periods
        on interviews.survey_id = periods.survey_id and interviews.period = periods.period
),

days as (
    select
        registered.*,
        interviews.date,
        count(*) filter (where interviews.is_usable) as n_interviews,
        sum(coalesce(catches.harvested, 0)) filter (where interviews.is_usable)
        / sum(interviews.angler_hours) filter (where interviews.is_usable) as rate
    from registered
    inner join interviews on registered.survey_id = interviews.survey_id and registered.year = interviews.year
    left join {{ ref('creel_catch') }} as catches
        on interviews.survey_id = catches.survey_id
        and interviews.interview_id = catches.interview_id
        and registered.species = catches.species
    group by all
),

rates as (
    select
        survey_id,
        year,
        species,
        harvested,
        count(rate) as n_days,
        sum(n_interviews)::bigint as n_interviews,
        avg(rate) as harvest_per_hour,
        sqrt(var_samp(rate) / count(rate)) as harvest_per_hour_se
    from days
    group by all
),

-- The harvest is known, so effort and hours per fish have the rate's relative error.
estimates as (
    select
        *,
        {{ ratio('nullif(harvested, 0)', 'harvest_per_hour') }} as angler_hours,
        angler_hours * {{ ratio('harvest_per_hour_se', 'harvest_per_hour') }} as angler_hours_se,
        angler_hours / harvested as hours_per_fish,
        angler_hours_se / harvested as hours_per_fish_se
    from rates
)

select
    *,
    {% for column in ['harvest_per_hour', 'angler_hours', 'hours_per_fish'] %}
        {% set margin = critical_value('n_days - 1') ~ ' * ' ~ column ~ '_se' %}
        if({{ margin }} > {{ column }}, 0, {{ column }} - {{ margin }}) as {{ column }}_lower,
        {{ column }} + {{ margin }} as {{ column }}_upper,
    {% endfor %}
    case
        when n_days = 0 then 'no usable interviews'
        when harvested = 0 then 'no fish registered'
        when harvest_per_hour = 0 then 'no interviewed angler kept one'
        when n_days = 1 then 'one day of interviews, so no SE'
        else 'ok'
    end as status
from estimates
order by survey_id, year, species

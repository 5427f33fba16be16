with limits as (
    select
        life.*,
        {{ limit_problem('life') }} as limit_problem,
        {{ population_settings('life', {
            'legal_length_mm': 'double', 'recruit_window_mm': 'double', 'recruitment_base': 'varchar'
        }) }}
    from {{ ref('int_life_history') }} as life
),

members as (
    select
        limits.survey_id,
        limits.species,
        limits.legal_length_mm,
        limits.recruitment_base,
        limits.limit_problem,
        -- A fish reached the limit within the year if it is less than a year's growth past it.
        coalesce(
            limits.recruit_window_mm,
            {{ length_at_age(age_at_length('limits.legal_length_mm') ~ ' + 1') }} - limits.legal_length_mm
        ) as window_mm,
        pools.member_survey_id,
        surveys.year,
        surveys.start_date,
        surveys.end_date
    from limits
    inner join {{ ref('int_survey_pools') }} as pools on limits.survey_id = pools.survey_id
    inner join {{ ref('surveys') }} as surveys on pools.member_survey_id = surveys.survey_id
    where limits.legal_length_mm is not null
),

measured as (
    select survey_id, species, date, total_length_mm as length_mm, count from {{ ref('fish') }}
    where in_catch or is_in_size_sample
    union all
    select survey_id, species, date, nullif(length_mm, 0) as length_mm, count
    from {{ source('records', 'creel_fish') }}
),

{# The usual steps of a measuring board, from the coarsest: fractions of an inch, and 10, 5 and 1 mm. #}
{% set steps_mm = [25.4, 12.7, 10, 6.35, 5, 3.175, 2.54, 1] %}
{% set length, limit = length_ticks('fish.length_mm'), length_ticks('members.legal_length_mm') %}
by_length as (
    select
        members.survey_id,
        members.species,
        {{ capture_year('fish.date', 'members') }} as year,
        members.legal_length_mm,
        members.window_mm,
        members.recruitment_base,
        members.limit_problem,
        if({{ length }} >= {{ limit }}, {{ length }}, null) as legal_ticks,
        {{ fish_where('fish.length_mm is not null') }} as n_fish
    from measured as fish
    inner join members on fish.survey_id = members.member_survey_id and fish.species = members.species
    group by all
),

steps as (
    select
        survey_id,
        species,
        year,
        case
            {% for step in steps_mm %}
                when bool_and(legal_ticks % {{ length_ticks(step) }} = 0) then {{ length_ticks(step) }}
            {% endfor %}
            else 1
        end as step
    from by_length
    group by survey_id, species, year
),

-- A recorded length stands for a whole step. Counting all of one that the window only enters would raise the quota.
weighted as (
    select
        by_length.*,
        ceil({{ length_ticks('legal_length_mm') }} / steps.step) * steps.step + {{ length_ticks('window_mm') }}
            as window_end,
        least(greatest((window_end - legal_ticks) / steps.step, 0), 1) as share_in_window
    from by_length
    inner join steps using (survey_id, species, year)
),

tallied as (
    select
        survey_id,
        species,
        year,
        legal_length_mm,
        window_mm,
        recruitment_base,
        limit_problem,
        sum(n_fish)::bigint as n_measured,
        {{ fish_where('legal_ticks is not null', 'n_fish') }} as n_legal,
        if(window_mm is null or limit_problem is not null, null, sum(n_fish * share_in_window)) as recruits
    from weighted
    group by survey_id, species, year, legal_length_mm, window_mm, recruitment_base, limit_problem
)

select
    survey_id,
    species,
    year,
    n_measured,
    if(limit_problem is null, n_legal, null) as n_legal,
    round(recruits)::bigint as n_recruits,
    {{ proportion_columns('recruit_share', 'recruits', "if(recruitment_base = 'all', n_measured, n_legal)") }},
    legal_length_mm,
    {{ inches('legal_length_mm') }} as legal_length_in,
    window_mm as recruit_window_mm,
    {{ inches('window_mm') }} as recruit_window_in,
    recruitment_base,
    case
        when limit_problem is not null then limit_problem
        when window_mm is null then 'no growth curve that passes the legal length: set recruit_window_in'
        when recruit_share is null then 'no legal fish were measured'
        else 'ok'
    end as status
from tallied
order by survey_id, species, year

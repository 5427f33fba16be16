-- One row per population and age, from the youngest caught to two past the oldest, with the ages that each curve uses.
with members as (select * from {{ ref('int_population_members') }}),

{% set scope = ('population.survey_id', 'population.species', 'population.sex') %}
populations as (
    select
        population.population_id,
        {{ setting('catch_curve_min_age', *scope) }}::integer as set_min_age,
        {{ setting('catch_curve_max_age', *scope) }}::integer as set_max_age,
        {{ setting('catch_curve_excluded_ages', *scope) }} as excluded_ages,
        {{ setting('legal_length_mm', *scope) }}::double as legal_length_mm,
        {{ limit_problem('population') }} as limit_problem
    from (select distinct population_id, survey_id, species, sex from members) as population
),

members_ages as (
    select members.population_id, members.years_to_reference, ages.*
    from {{ ref('catch_at_age') }} as ages
    inner join members
        on ages.survey_id = members.member_survey_id and ages.species = members.species and ages.sex = members.sex
    where ages.catch > 0
),

caught as (
    select
        population_id,
        age + years_to_reference as age,
        sum(catch) as catch,
        sum(catch_filled) as catch_filled,
        sum(n_aged)::bigint as n_aged
    from members_ages
    group by all
),

lengths as (
    select population_id, age, weighted_avg(mean_length_mm, n_lengths) as mean_length_mm
    from members_ages
    where length_type = 'total' and n_lengths > 0
    group by all
),

legal_ages as (
    select
        populations.population_id,
        min(lengths.age) filter (lengths.mean_length_mm >= populations.legal_length_mm - 1e-6) as legal_age
    from lengths
    inner join populations using (population_id)
    where populations.legal_length_mm is not null and populations.limit_problem is null
    group by all
),

spans as (
    select
        population_id,
        max(age) as oldest,
        -- Ending on a lone old fish would flatten a curve that counts zeros. A well-filled last age is a true end.
        if(arg_max(n_aged, age) < 5, 2, 0) as n_trailing_zeros,
        unnest(generate_series(min(age), max(age) + 2))::integer as age
    from caught
    group by population_id
),

ages as (
    select
        spans.*,
        populations.* exclude (population_id),
        coalesce(caught.catch, 0) as catch,
        coalesce(caught.catch_filled, 0) as catch_filled,
        coalesce(caught.n_aged, 0) as n_aged,
        coalesce(list_contains(string_split(populations.excluded_ages, ';')::integer[], spans.age), false)
            as is_excluded,
        coalesce(spans.age > populations.set_max_age, false) as is_too_old
    from spans
    inner join populations using (population_id)
    left join caught using (population_id, age)
),

peaks as (
    select population_id, arg_max(age, (round(catch, 6), -age)) filter (not is_excluded and not is_too_old) as peak_age
    from ages
    group by all
),

ranged as (
    select
        ages.*,
        case
            when ages.set_min_age is not null then 'setting'
            when ages.limit_problem is not null then 'peak age (' || ages.limit_problem || ')'
            when legal_ages.legal_age > peaks.peak_age then 'age at legal length'
            when legal_ages.population_id is not null and legal_ages.legal_age is null then 'no age is of legal length'
            when legal_ages.population_id is null and ages.legal_length_mm is not null
                then 'peak age (no total lengths to judge legal age by)'
            else 'peak age'
        end as min_age_rule,
        if(min_age_rule = 'no age is of legal length', null, 1) as if_in_range,
        if_in_range * coalesce(ages.set_min_age, greatest(peaks.peak_age, legal_ages.legal_age)) as min_age,
        -- The peak is the peak partly by luck, and is often not fully recruited.
        if_in_range * coalesce(ages.set_min_age, greatest(peaks.peak_age + 1, legal_ages.legal_age))
            as adjusted_min_age
    from ages
    inner join peaks using (population_id)
    left join legal_ages using (population_id)
)

select
    * exclude (set_min_age, if_in_range, n_trailing_zeros),
    case
        when is_excluded then 'excluded by setting'
        when min_age is null or age < min_age then 'too young'
        when is_too_old then 'too old'
        when catch = 0 then 'no catch'
    end as why_left_out,
    coalesce(not is_excluded and not is_too_old and age between adjusted_min_age and oldest + n_trailing_zeros, false)
        as is_in_adjusted_curve
from ranged

{{ config(materialized='table', pre_hook="{{ install_equilibrium_yield() }}") }}

{% set preferred %}
    ['registered_harvest', 'reward_tags', 'harvest_over_single_census', 'harvest_over_multiple_census']
{% endset %}

with populations as (
    select life.*, {{ limit_problem('life') }} as limit_problem, {{ population_settings('life', {
        'assumed_exploitation': 'double', 'assumed_f': 'double', 'assumed_m': 'double',
        'assumed_young_m': 'double[]', 'assumed_young_m_last_ages': 'integer[]', 'assumed_entry_age': 'double',
        'legal_length_mm': 'double', 'protected_slot_lower_mm': 'double', 'protected_slot_upper_mm': 'double',
        'maturity_age': 'integer', 'yield_recruit_age': 'integer', 'yield_max_age': 'integer',
        'yield_method': 'varchar', 'yield_exploitation_method': 'varchar'
    }) }}
    from {{ ref('int_life_history') }} as life
),

fishing as (
    select rates.survey_id, rates.species, rates.method, rates.exploitation, nullif(rates.status, 'ok') as remark
    from {{ ref('exploitation') }} as rates
    inner join populations on rates.survey_id = populations.survey_id and rates.species = populations.species
    where rates.exploitation <= 0.95
        and coalesce(rates.method = populations.yield_exploitation_method, rates.method in {{ preferred }})
    qualify row_number() over (
        partition by rates.survey_id, rates.species order by list_position({{ preferred }}, rates.method)
    ) = 1
),

mature_by_age as (
    select
        pools.survey_id,
        fish.species,
        fish.age,
        sum(fish.count) as n_judged,
        {{ fish_where('fish.is_mature') }} as n_mature
    from {{ ref('fish') }} as fish
    inner join {{ ref('int_survey_pools') }} as pools on fish.survey_id = pools.member_survey_id
    where fish.is_mature is not null and fish.age is not null and not fish.is_recapture
    group by all
),

-- A sample of spawners alone cannot show when fish mature.
maturing as (
    select survey_id, species, min(age) filter (n_judged >= 3 and 2 * n_mature >= n_judged) as observed_maturity_age
    from mature_by_age
    group by survey_id, species
    having sum(n_mature) < sum(n_judged)
),

rates as (
    select
        populations.*,
        maturing.observed_maturity_age,
        coalesce(populations.assumed_exploitation, fishing.exploitation) as u,
        case
            when coalesce(populations.assumed_f, populations.assumed_exploitation) is not null then 'settings'
            else fishing.method
        end as u_source,
        if(u_source = 'settings', null, fishing.remark) as u_remark,
        coalesce(populations.assumed_f, {{ fishing_mortality('u', 'z', 'annual_mortality') }}) as measured_f,
        -- Then and others (2015), with the asymptotic length in centimetres.
        4.118 * pow(k, 0.73) * pow(linf_mm / 10, -0.33) as predicted_m,
        case
            when populations.assumed_m is not null then 'settings'
            when measured_f < z then 'Z - F'
            when z + predicted_m is not null then 'growth'
        end as m_source,
        case m_source
            when 'settings' then populations.assumed_m
            when 'Z - F' then z - measured_f
            when 'growth' then least(predicted_m, z)
        end as m,
        case
            when populations.assumed_f is not null or measured_f < z then measured_f
            when u is not null then f_for_exploitation(u, m)
            else {{ at_least('z - m', 0) }}
        end as f
    from populations
    left join fishing using (survey_id, species)
    left join maturing using (survey_id, species)
),

completed as (
    select
        *,
        yield_recruit_age as recruit_age,
        coalesce(yield_max_age, {{ oldest_age('yield_recruit_age', 'm') }}) as max_age,
        coalesce(
            maturity_age, observed_maturity_age, ceil({{ age_at_length('2 * linf_mm / 3') }})::integer
        ) as first_spawning_age,
        coalesce(assumed_entry_age, if(legal_length_mm is null, catch_curve_min_age, null)) as entry_age,
        {% set missing = [
            ('linf_mm + k + t0 is null', 'no growth curve', 'growth_remark', 'assumed_linf_in, assumed_k and assumed_t0'),
            (
                'weight_ln_a + weight_b is null', 'no length-weight line', 'weight_remark',
                'assumed_weight_intercept, assumed_weight_exponent and assumed_weight_form'
            ),
            ('z is null and m is null', 'no mortality estimate', 'z_remark', 'assumed_z or assumed_m')
        ] %}
        {{ cautions(
            "if(not " ~ is_possible_weight('linf_mm', 'exp(weight_ln_a) * pow(linf_mm, weight_b)') ~ ",
                'the length-weight line gives impossible weights: check its units', null)",
            "if(coalesce(len(assumed_young_m), 0) != coalesce(len(assumed_young_m_last_ages), 0)
                or assumed_young_m_last_ages != list_sort(list_distinct(assumed_young_m_last_ages)),
                'assumed_young_m_last_ages needs one age for each rate in assumed_young_m, in rising order', null)",
            "if(protected_slot_upper_mm <= coalesce(protected_slot_lower_mm, 'infinity'),
                'the protected slot needs a start below its end', null)",
            "if(max_age <= recruit_age, 'yield_max_age is not above yield_recruit_age', null)"
        ) }} as conflicts,
        nullif(concat_ws(
            '; ',
            {% for condition, what, remark, settings in missing %}
                if({{ condition }}, concat('{{ what }}', ' (' || {{ remark }} || ')', ': set {{ settings }}'), null),
            {% endfor %}
            nullif(conflicts, 'ok')
        ), '') as obstacles
    from rates
)

select
    survey_id,
    species,
    obstacles is null as has_model,
    linf_mm,
    {{ inches('linf_mm') }} as linf_in,
    k,
    t0,
    growth_source,
    weight_ln_a,
    weight_b,
    weight_source,
    z,
    annual_mortality,
    z_source,
    {{ fishing_mortality('u', 'z', 'annual_mortality') }} as f_from_exploitation,
    f,
    if(f is null, null, coalesce(u_source, 'Z - M')) as f_source,
    m,
    m_source,
    assumed_young_m as young_m,
    assumed_young_m_last_ages as young_m_last_ages,
    recruit_age,
    first_spawning_age as maturity_age,
    max_age,
    yield_max_age is not null as is_max_age_set,
    entry_age,
    if(limit_problem is null, legal_length_mm, null) as min_length_mm,
    if(protected_slot_upper_mm is null, protected_slot_lower_mm, null) as max_length_mm,
    if(protected_slot_upper_mm is null, null, protected_slot_lower_mm) as slot_lower_mm,
    protected_slot_upper_mm as slot_upper_mm,
    yield_method,
    coalesce(obstacles, {{ cautions(
        "if(assumed_entry_age is null, limit_problem || ': set assumed_entry_age', null)",
        "'growth: ' || growth_remark",
        "'length-weight: ' || weight_remark",
        "if(m_source != 'settings' or u_source is distinct from 'settings', 'mortality: ' || z_remark, null)",
        "'exploitation: ' || u_remark",
        "if(m_source = 'growth', 'M is only predicted from growth, as '
            || if(measured_f is null, 'exploitation is unknown', 'fishing exceeds total mortality'), null)",
        "if(m_source = 'Z - F' and m < predicted_m / 3, 'M is under a third of what growth predicts', null)",
        "if(coalesce(completed.maturity_age, observed_maturity_age) is null,
            'maturity is assumed at two thirds of the asymptotic length', null)",
        "if(first_spawning_age > max_age, 'maturity is past the oldest age, so there is no spawning biomass', null)",
        "if(legal_length_mm is null and assumed_entry_age is null and entry_age is not null,
            'no legal length is set, so fishing is taken to start with the catch curve', null)"
    ) }}) as status
from completed
order by survey_id, species

-- One row per population: its growth curve, weight line and total mortality, fitted or given in settings.
{% set growth_methods = "['key_weighted', 'individual', 'mean_length']" %}

with populations as (
    select p.*, {{ population_settings('p', {
        'assumed_linf_mm': 'double', 'assumed_k': 'double', 'assumed_t0': 'double',
        'assumed_weight_intercept': 'double', 'assumed_weight_exponent': 'double', 'assumed_weight_form': 'varchar',
        'assumed_z': 'double', 'assumed_annual_mortality': 'double',
        'yield_growth_method': 'varchar', 'yield_mortality_method': 'varchar'
    }) }}
    from (
        select survey_id, species from {{ ref('length_weight') }}
        union
        select survey_id, species from {{ ref('growth') }}
        union
        select survey_id, species from {{ ref('settings') }}
        where survey_id is not null and species is not null and regexp_matches(name, '^(assumed|yield)_')
    ) as p
),

curves as (
    select
        growth.survey_id,
        growth.species,
        growth.method,
        if(growth.length_type = 'total', growth.linf_mm, null) as linf_mm,
        if(growth.length_type = 'total', growth.k, null) as k,
        if(growth.length_type = 'total', growth.t0, null) as t0,
        if(growth.length_type != 'total', 'lengths are not total lengths', nullif(growth.status, 'ok')) as remark
    from {{ ref('growth') }} as growth
    inner join populations on growth.survey_id = populations.survey_id and growth.species = populations.species
    where growth.sex = 'all' and coalesce(growth.method = populations.yield_growth_method, true)
    qualify row_number() over (
        partition by growth.survey_id, growth.species
        order by growth.linf_mm is null, growth.status != 'ok', list_position({{ growth_methods }}, growth.method)
    ) = 1
),

-- A plain catch curve on keyed ages runs low, and M with it. A group's is Baker's curve of year classes.
slopes as (
    select
        mortality.*,
        max(mortality.z) filter (mortality.method = 'key_adjusted') over population as adjusted_z
    from {{ ref('mortality') }} as mortality
    inner join populations on mortality.survey_id = populations.survey_id and mortality.species = populations.species
    where mortality.sex = 'all'
    window population as (partition by mortality.survey_id, mortality.species)
    qualify mortality.method = coalesce(populations.yield_mortality_method, if(
        adjusted_z is null or mortality.survey_id in (select pooled.group_id from {{ ref('survey_groups') }} as pooled),
        'catch_curve', 'key_adjusted'
    ))
),

joined as (
    select
        p.survey_id,
        p.species,
        coalesce(p.assumed_linf_mm, curves.linf_mm) as linf_mm,
        coalesce(p.assumed_k, curves.k) as k,
        coalesce(p.assumed_t0, curves.t0) as t0,
        p.assumed_linf_mm + p.assumed_k + p.assumed_t0 is not null as is_growth_given,
        if(
            is_growth_given, 'settings',
            curves.method || if(coalesce(p.assumed_linf_mm, p.assumed_k, p.assumed_t0) is null, '', ' and settings')
        ) as growth_source,
        if(is_growth_given, null, curves.remark) as growth_remark,
        coalesce(p.assumed_weight_intercept, p.assumed_weight_exponent) is not null as is_weight_given,
        if(is_weight_given, p.assumed_weight_exponent, if(line.length_type = 'total', line.b, null)) as weight_b,
        if(
            is_weight_given,
            p.assumed_weight_intercept * if(prefix(p.assumed_weight_form, 'ln'), 1, ln(10))
            + case suffix(p.assumed_weight_form, 'lb_in')
                when true then -ln({{ pounds(1) }}) - p.assumed_weight_exponent * ln({{ millimetres(1) }})
                when false then 0
            end,
            -- The line gives the median weight at a length, and a yield adds up means.
            if(line.length_type = 'total', line.log10_a * ln(10) + ln(line.bias_factor), null)
        ) as weight_ln_a,
        if(is_weight_given, 'settings', if(weight_ln_a is null, null, 'length_weight')) as weight_source,
        case
            when is_weight_given then if(weight_ln_a + weight_b is null, 'the three settings go together', null)
            when line.length_type != 'total' then 'lengths are not total lengths'
            else nullif(line.status, 'ok')
        end as weight_remark,
        coalesce(p.assumed_z, -ln(1 - p.assumed_annual_mortality)) as given_z,
        coalesce(given_z, if(mortality.z > 0, mortality.z, null)) as total_z,
        coalesce(p.assumed_annual_mortality, {{ annual_mortality('total_z') }}) as annual_mortality,
        if(given_z is null, mortality.method, 'settings') as z_source,
        case
            when given_z is null and abs(mortality.z / mortality.adjusted_z - 1) > 0.15
                then printf('the key-adjusted Z is %.2f, not %.2f', mortality.adjusted_z, mortality.z)
            when given_z is null then nullif(mortality.status, 'ok')
            when abs({{ annual_mortality('given_z') }} - p.assumed_annual_mortality) > 0.01
                then 'assumed_z and assumed_annual_mortality disagree'
        end as z_remark,
        mortality.min_age as catch_curve_min_age
    from populations as p
    left join curves on p.survey_id = curves.survey_id and p.species = curves.species
    left join {{ ref('length_weight') }} as line on p.survey_id = line.survey_id and p.species = line.species
    left join slopes as mortality on p.survey_id = mortality.survey_id and p.species = mortality.species
)

select * exclude (is_growth_given, is_weight_given, given_z, total_z), total_z as z
from joined

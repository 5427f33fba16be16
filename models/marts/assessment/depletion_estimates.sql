with passes as (
    select
        *,
        sum(catch) over so_far - catch as earlier_catch,
        sum(effort) over so_far - effort as earlier_effort
    from {{ ref('int_pass_catches') }}
    window so_far as (partition by survey_id, site, species order by pass)
),

points as (
    select *, 'leslie' as method, earlier_catch::double as x, catch / effort as y from passes
    union all
    select *, 'delury' as method, earlier_effort as x, ln(nullif(catch, 0) / effort) as y from passes
),

fitted as (
    select
        survey_id,
        site,
        species,
        method,
        count(*) as n_passes,
        sum(catch)::bigint as total_catch,
        min(effort_unit) as effort_unit,
        regr_avgx(y, x) as mean_x,
        regr_sxx(y, x) as sxx,
        regr_syy(y, x) as syy,
        regr_slope(y, x) as slope,
        regr_intercept(y, x) as intercept,
        case
            when min(fault) is not null then min(fault)
            when count(*) < 3 then 'fewer than three passes'
            when count(effort) < count(*) then 'effort is missing from a pass, or is in different units'
            when count(y) < count(*) then 'a pass caught nothing, and zero has no logarithm'
            -- The margin keeps rounding from giving a level series a slope.
            when not coalesce(regr_sxy(y, x) < -1e-12 * abs(avg(x) * avg(y)), false)
                then 'the catch rate did not fall from pass to pass'
        end as refusal
    from points
    group by survey_id, site, species, method
),

estimated as (
    select
        *,
        if(refusal is null, -slope, null) as catchability,
        {{ root(ratio('syy - catchability * catchability * sxx', 'n_passes - 2')) }} as residual_sd,
        residual_sd / sqrt(sxx) as catchability_se,
        if(method = 'leslie', intercept, exp(intercept)) / catchability as abundance,
        case method
            when 'leslie' then residual_sd / catchability * sqrt(1 / n_passes + pow(abundance - mean_x, 2) / sxx)
            else residual_sd * abundance * sqrt(1 / n_passes + pow(mean_x - 1 / catchability, 2) / sxx)
        end as abundance_se,
        {{ critical_value('n_passes - 2') }} as t_value
    from fitted
)

select
    survey_id,
    site,
    species,
    method,
    n_passes,
    total_catch,
    abundance,
    abundance_se,
    {{ at_least('abundance - t_value * abundance_se', 'least(total_catch, abundance)') }} as abundance_lower,
    abundance + t_value * abundance_se as abundance_upper,
    catchability,
    catchability_se,
    effort_unit,
    catchability * catchability * sxx / syy as r_squared,
    case
        when refusal is not null then refusal
        when abundance < total_catch - 1e-6 then 'fewer than were caught: catchability was not constant'
        when catchability < t_value * catchability_se then 'imprecise: the fall in catch rate could be chance'
        else 'ok'
    end as status
from estimated
order by survey_id, site, species, method

with ages as (select * from {{ ref('int_catch_curve_ages') }}),

populations as (
    select population_id, survey_id, species, sex, reference_year, min(no_catch_at_age) as no_catch_at_age
    from {{ ref('int_population_members') }}
    group by all
),

used as (
    select *, ln(catch) as log_catch, age - min(age) over (partition by population_id) as years
    from ages
    where why_left_out is null
    qualify count(*) over (partition by population_id) >= 3
),

plain_lines as (
    select population_id, regr_slope(log_catch, age) as slope, regr_intercept(log_catch, age) as intercept
    from used
    group by all
),

weighted_points as (
    select population_id, 'catch_curve' as method, age, log_catch, 1 as weight
    from used
    union all
    -- Weights from the plain line lessen the pull of the few oldest fish.
    select population_id, 'weighted_catch_curve' as method, age, log_catch, intercept + slope * age as weight
    from used
    inner join plain_lines using (population_id)
),

centred as (
    select
        *,
        sum(weight * age) over curve / sum(weight) over curve as mean_age,
        sum(weight * log_catch) over curve / sum(weight) over curve as mean_log_catch
    from weighted_points
    where weight > 1e-9
    window curve as (partition by population_id, method)
),

sums as (
    select
        population_id,
        method,
        count(*) as n_fitted,
        min(mean_age) as centre_age,
        min(mean_log_catch) as centre_log_catch,
        sum(weight * (age - mean_age) ** 2) as sxx,
        sum(weight * (age - mean_age) * (log_catch - mean_log_catch)) as sxy,
        sum(weight * (log_catch - mean_log_catch) ** 2) as syy
    from centred
    group by population_id, method
    having count(*) >= 3
),

regressions as (
    select
        population_id,
        method,
        n_fitted,
        n_fitted - 2 as degrees_of_freedom,
        -sxy / sxx as z,
        centre_log_catch + z * centre_age as intercept,
        {{ root('(syy - sxy ** 2 / sxx) / (n_fitted - 2)') }} as residual_sd,
        residual_sd / sqrt(sxx) as z_se,
        if(syy > 1e-18, least(sxy ** 2 / (sxx * syy), 1), null) as r_squared
    from sums
),

survivals as (
    select
        population_id,
        count(*) as n_fitted,
        arg_min(catch, age) as first_catch,
        sum(catch) as n,
        sum(years * catch) as t,
        t / (n + t - 1) as s
    from used
    group by population_id
    having n > 2 and t > 1
),

chapman_robson as (
    select
        population_id,
        'chapman_robson' as method,
        n_fitted,
        s as chapman_robson_s,
        {{ root('s * (s - (t - 1) / (n + t - 2))') }} as chapman_robson_s_se,
        -ln(s) - (n - 1) * (n - 2) / (n * (t + 1) * (n + t - 1)) as z,
        sum({{ ratio('(catch - first_catch * s ** years) ** 2', 'first_catch * s ** years') }}) / (n_fitted - 1)
            as dispersion,
        {{ annual_mortality('z') }} * sqrt(greatest(dispersion, 1) / (n * exp(-z))) as z_se
    from survivals
    inner join used using (population_id)
    group by population_id, n_fitted, n, t, s
),

fits as (
    select * from regressions
    union all by name
    select * from chapman_robson
    union all by name
    select *, 'key_adjusted' as method from {{ ref('int_key_adjusted_fits') }}
),

methods as (select unnest(['catch_curve', 'weighted_catch_curve', 'chapman_robson', 'key_adjusted']) as method),

{% set is_used = "if(methods.method = 'key_adjusted', is_in_adjusted_curve and catch > 0, why_left_out is null)" %}
ranges as (
    select
        ages.population_id,
        methods.method,
        ages.min_age_rule,
        ages.excluded_ages,
        ages.set_max_age,
        ages.oldest,
        if(methods.method = 'key_adjusted', ages.adjusted_min_age, ages.min_age) as first_age,
        methods.method = 'key_adjusted' and ages.adjusted_min_age > ages.min_age as is_past_peak,
        count(*) filter ({{ is_used }}) as n_ages,
        min(ages.age) filter ({{ is_used }}) as youngest_used,
        max(ages.age) filter ({{ is_used }}) as oldest_used,
        sum(ages.catch) filter ({{ is_used }}) as catch,
        sum(ages.catch_filled) filter ({{ is_used }}) as catch_filled,
        sum(ages.n_aged) filter ({{ is_used }}) as n_aged,
        list(ages.age) filter (ages.is_excluded) as ages_excluded
    from ages
    cross join methods
    group by all
),

judged as (
    select
        populations.*,
        methods.method,
        ranges.* exclude (population_id, method),
        fits.* exclude (population_id, method),
        case
            when ranges.population_id is null then coalesce(populations.no_catch_at_age, 'no catch at age')
            when ranges.min_age_rule = 'no age is of legal length'
                then 'no age averages legal length: set catch_curve_min_age'
            when ranges.n_ages < 3 then 'fewer than 3 ages with a catch in the range'
            when methods.method = 'chapman_robson' and len(
                list_filter(ranges.ages_excluded, lambda age: age between ranges.youngest_used and ranges.oldest_used)
            ) > 0 then 'an age inside the range is excluded'
            when fits.z + fits.z_se is null and methods.method = 'key_adjusted' then 'the fit did not settle'
            when fits.z + fits.z_se is null then 'too few fish'
            -- The other methods give a positive Z even where the catch rises.
            when fits.z < 1e-9 or plain_lines.slope > -1e-9
                then 'catch does not fall with age'
        end as no_estimate,
        if(no_estimate is null, fits.z, null) as estimate,
        coalesce({{ critical_value('fits.degrees_of_freedom') }}, {{ critical_value() }}) * fits.z_se as margin
    from populations
    cross join methods
    left join ranges on populations.population_id = ranges.population_id and methods.method = ranges.method
    left join fits on populations.population_id = fits.population_id and methods.method = fits.method
    left join plain_lines on populations.population_id = plain_lines.population_id
)

select
    survey_id,
    species,
    sex,
    method,
    estimate as z,
    if(no_estimate is null, z_se, null) as z_se,
    estimate - margin as z_lower,
    estimate + margin as z_upper,
    {{ annual_mortality('estimate') }} as annual_mortality,
    exp(-estimate) * z_se as annual_mortality_se,
    {{ annual_mortality('(estimate - margin) * (estimate > margin)::integer') }} as annual_mortality_lower,
    {{ annual_mortality('estimate + margin') }} as annual_mortality_upper,
    exp(-estimate) as annual_survival,
    r_squared,
    {{ correlation_p('r_squared', 'n_fitted') }} as p_value,
    if(no_estimate is null, intercept, null) as intercept,
    residual_sd,
    if(no_estimate is null, chapman_robson_s, null) as chapman_robson_s,
    if(no_estimate is null, chapman_robson_s_se, null) as chapman_robson_s_se,
    first_age as min_age,
    coalesce(set_max_age, oldest_used) as max_age,
    excluded_ages,
    if(is_past_peak, 'the age after the peak', min_age_rule) as min_age_rule,
    coalesce(n_fitted, n_ages, 0) as n_ages,
    coalesce(n_aged, 0)::bigint as n_aged,
    catch,
    reference_year,
    case
        when no_estimate is not null then no_estimate
        when catch_filled > 0.25 * catch + 1e-9 then 'over a quarter of the catch is from lengths with no aged fish'
        when method = 'chapman_robson' and set_max_age < oldest
            and exp(-estimate * (set_max_age - first_age + 1)) > 0.05
            then 'too high, because older fish are left out'
        else 'ok'
    end as status
from judged
order by survey_id, species, sex, method

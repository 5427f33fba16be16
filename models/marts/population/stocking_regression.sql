with points as (
    select *, if(is_used, residual, null) as strength, if(strength is null, null, thousands_stocked) as stocked
    from {{ ref('catch_curve') }}
    where thousands_stocked is not null
),

fits as (
    select
        survey_id,
        species,
        sex,
        fry_fingerling_equivalent,
        count(strength) as n_year_classes,
        regr_slope(strength, stocked) as fitted_slope,
        regr_intercept(strength, stocked) as fitted_intercept,
        {{ ratio('regr_syy(strength, stocked)', 'regr_sxx(strength, stocked)') }} as variance_ratio,
        {{ squared_correlation('strength', 'stocked') }} as r_squared,
        case
            when count(strength) = 0 then 'no catch curve'
            when max(stocked) = min(stocked) then 'every year class was stocked alike'
            when max(strength) - min(strength) <= 1e-9 then 'year classes do not vary'
            else 'ok'
        end as status
    from points
    group by all
)

select
    survey_id,
    species,
    sex,
    if(status = 'ok', fitted_slope, null) as slope,
    {{ root(ratio('variance_ratio * (1 - r_squared)', 'n_year_classes - 2')) }} as slope_se,
    slope - {{ critical_value('n_year_classes - 2') }} * slope_se as slope_lower,
    slope + {{ critical_value('n_year_classes - 2') }} * slope_se as slope_upper,
    if(status = 'ok', fitted_intercept, null) as intercept,
    r_squared,
    {{ correlation_p('r_squared', 'n_year_classes') }} as p_value,
    n_year_classes,
    fry_fingerling_equivalent,
    status
from fits
order by all

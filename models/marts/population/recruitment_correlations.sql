with covariates as (select * from {{ ref('covariates') }}),

measures as (select distinct water_id, name from covariates),

pairs as (
    select
        points.survey_id,
        points.species,
        points.sex,
        measures.name as covariate,
        if(points.is_used and covariates.value is not null, points.residual, null) as strength,
        if(strength is null, null, covariates.value) as measured,
        points.fitted_log_catch is not null as has_curve
    from {{ ref('catch_curve') }} as points
    inner join measures on points.water_id = measures.water_id
    left join covariates
        on points.water_id = covariates.water_id
        and measures.name = covariates.name
        and points.year_class = covariates.year
),

fits as (
    select
        survey_id,
        species,
        sex,
        covariate,
        has_curve,
        count(strength) as n_year_classes,
        if(count(strength) >= 3, {{ squared_correlation('strength', 'measured') }}, null) as r_squared,
        sign(covar_pop(strength, measured)) as direction
    from pairs
    group by all
),

tested as (
    select
        fits.*,
        {{ correlation_p('fits.r_squared', 'fits.n_year_classes') }} as p_value,
        count(fits.r_squared) over (partition by fits.survey_id, fits.species, fits.sex) as n_tests,
        {{ setting('covariate_alpha', 'fits.survey_id', 'fits.species') }}::double as alpha
    from fits
)

select
    survey_id,
    species,
    sex,
    covariate,
    direction * sqrt(r_squared) as correlation,
    p_value,
    if(p_value * n_tests > 1, 1, p_value * n_tests) as adjusted_p_value,
    p_value * n_tests < alpha as is_significant,
    n_year_classes,
    n_tests,
    alpha,
    {{ ratio('alpha', 'n_tests') }} as adjusted_alpha,
    case
        when not has_curve then 'no catch curve'
        when n_year_classes < 3 then 'fewer than 3 year classes have this covariate'
        when r_squared is null then 'the covariate or year-class strength does not vary'
        else 'ok'
    end as status
from tested
order by all

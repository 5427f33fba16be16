-- One row per study, size class and method. Adults are the legal estimate raised by the marking catch.
with populations as (select * from {{ ref('int_census_populations') }}),

counted as (
    select
        p.survey_id,
        p.species,
        p.size_class,
        base.n_marked,
        base.n_examined,
        base.n_recaptured,
        base.n_recruits,
        base.recruitment_caution,
        if(p.size_class = 'all', null, base.monthly_growth_mm) as monthly_growth_mm,
        p.size_class = 'all' and p.legal_length_mm is not null and p.has_creel_sample as misses_sublegal_fish,
        if(p.size_class = 'adult', {{ ratio('p.n_first_captures', 'base.n_first_captures') }}, 1) as factor,
        {{ ratio('factor - 1', 'p.n_first_captures') }} as factor_cv2,
        {{ setting('single_census_limits', 'p.survey_id', 'p.species') }} as chosen_limits,
        {{ setting('chapman_minus_one', 'p.survey_id', 'p.species') }}::boolean as chapman_minus_one,
        case
            when base.marking_problem is not null then base.marking_problem
            when base.n_unsized_later > 0 then 'the recapture sample has no lengths to judge size by'
            when coalesce(base.n_examined, 0) = 0 then 'no recapture sample'
            when base.n_recaptured > base.n_marked + 1e-9 then 'more recaptures than marks'
            when base.n_recaptured + 1e-9 < p.single_census_min_recaptures
                then 'fewer than ' || p.single_census_min_recaptures || ' recaptures'
            when factor is null then 'no legal fish in the marking catch'
        end as problem
    from populations as p
    inner join populations as base
        on p.survey_id = base.survey_id and p.species = base.species
            and base.size_class = if(p.size_class = 'adult', 'legal', p.size_class)
),

by_method as (
    select
        counted.*,
        methods.method,
        counted.n_marked as m,
        counted.n_examined as c,
        if(counted.problem is null, counted.n_recaptured, null) as r,
        -- Petersen's MC/R is Chapman's formula with 1 less of each.
        (methods.method = 'petersen')::integer as shift,
        (methods.method = 'chapman_seber' or (methods.method = 'chapman' and counted.chapman_minus_one))::integer
            as less_one,
        if(methods.method = 'chapman_seber', 'lognormal', counted.chosen_limits) as limits
    from counted
    cross join (values ('chapman'), ('chapman_seber'), ('petersen')) as methods (method)
),

estimated as (
    select
        *,
        {{ chapman('m - shift', 'c - shift', 'r - shift') }} - less_one as estimate,
        case
            when shift = 1 then pow(estimate, 2) * (c - r) / (c * r)
            when less_one = 1 then {{ seber_variance('m', 'c', 'r') }}
            else {{ chapman_variance('m', 'c', 'r') }}
        end + if(method = 'chapman_seber', pow(estimate, 2) * coalesce(factor_cv2, 0), 0) as variance,
        nullif({{ root('variance') }}, 0) as se,
        -- Limits centred on the estimate itself fall short above. Adding a half to each count mends that.
        {{ critical_value() }} * sqrt(
            (m - r + 0.5) * (c - r + 0.5) / ((m + 0.5) * (c + 0.5) * (r + 0.5)) + coalesce(factor_cv2, 0)
        ) as log_margin,
        if(size_class = 'adult', {{ critical_value() }}, {{ critical_value('c - 1') }}) as multiplier
    from by_method
)

select
    survey_id,
    species,
    size_class,
    method,
    factor * estimate as abundance,
    factor * se as abundance_se,
    {% for name, side, recaptures in [('lower', -1, poisson_upper('r')), ('upper', 1, poisson_lower('r'))] %}
        factor * case limits
            when 'poisson' then {{ chapman('m - shift', 'c - shift', recaptures ~ ' - shift') }} - less_one
            when 'binomial'
                then (m + 1 - shift) / {{ wilson_limit('r + 1 - shift', 'c + 1 - shift', -side) }} - less_one
            when 'lognormal' then if(se is null, null, {{ 'least' if side < 0 else 'greatest' }}(
                estimate, {{ chapman('m - 0.5', 'c - 0.5', 'r - 0.5') }} * exp(({{ side }}) * log_margin)
            ))
            -- There cannot be fewer fish than were marked.
            when 'symmetric' then if(se is null, null, greatest(estimate + ({{ side }}) * multiplier * se, m))
        end as abundance_{{ name }},
    {% endfor %}
    limits,
    n_marked,
    n_examined,
    n_recaptured,
    if(size_class = 'all', null, n_recruits) as n_recruits_removed,
    monthly_growth_mm,
    if(size_class = 'adult', factor, null) as adult_expansion_factor,
    coalesce(problem, {{ cautions(
        'recruitment_caution',
        "if(misses_sublegal_fish, 'the creel shows only fish of legal size', null)",
        "if(se is null, 'no standard error: every fish examined or marked was a recapture', null)"
    ) }}) as status
from estimated

-- One row per study, size class and method. Adults are the legal estimate raised by the marking catch.
with populations as (select * from {{ ref('int_census_populations') }}),

counted as (
    select
        p.survey_id,
        p.species,
        p.size_class,
        methods.method,
        base.n_marked,
        -- The reports keep every fish whose tag shows it was legal, but drop unmarked ones of the same length.
        if(methods.method = 'chapman_seber', base.n_recaptured_by_length, base.n_recaptured) as recaptures,
        base.n_examined + (recaptures - base.n_recaptured) as examined,
        base.n_recruits - (recaptures - base.n_recaptured) as n_recruits,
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
            when greatest(recaptures, base.n_recaptured) > base.n_marked + 1e-9 then 'more recaptures than marks'
            when recaptures + 1e-9 < p.single_census_min_recaptures
                then 'fewer than ' || p.single_census_min_recaptures || ' recaptures'
            when factor is null then 'no legal fish in the marking catch'
        end as problem
    from populations as p
    inner join populations as base
        on p.survey_id = base.survey_id and p.species = base.species
            and base.size_class = if(p.size_class = 'adult', 'legal', p.size_class)
    cross join (values ('chapman'), ('chapman_seber'), ('petersen')) as methods (method)
),

by_method as (
    select
        *,
        n_marked as m,
        examined as c,
        if(problem is null, recaptures, null) as r,
        -- Petersen's MC/R is Chapman's formula with 1 less of each.
        (method = 'petersen')::integer as shift,
        (method = 'chapman_seber' or (method = 'chapman' and chapman_minus_one))::integer as less_one,
        if(method = 'chapman_seber', 'lognormal', chosen_limits) as limits
    from counted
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
            when 'lognormal'
                then if(se is null, null, {{ seber_limit('estimate', 'm', 'c', 'r', side, 'coalesce(factor_cv2, 0)') }})
            -- There cannot be fewer fish than were marked.
            when 'symmetric' then if(se is null, null, greatest(estimate + ({{ side }}) * multiplier * se, m))
        end as abundance_{{ name }},
    {% endfor %}
    limits,
    n_marked,
    examined as n_examined,
    recaptures as n_recaptured,
    if(size_class = 'all', null, n_recruits) as n_recruits_removed,
    monthly_growth_mm,
    if(size_class = 'adult', factor, null) as adult_expansion_factor,
    coalesce(problem, {{ cautions(
        'recruitment_caution',
        "if(misses_sublegal_fish, 'the creel shows only fish of legal size', null)",
        "if(se is null, 'no standard error: every fish examined or marked was a recapture', null)"
    ) }}) as status
from estimated

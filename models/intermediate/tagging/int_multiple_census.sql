-- One row per study, size class and method, from the daily catches of the marking survey.
with sums as (
    select
        survey_id,
        species,
        size_class,
        count(*) filter (n_examined > 0) as n_days,
        count(*) filter (n_examined > 0 and n_at_large > 0) as n_informative_days,
        sum(n_examined) as n_examined,
        sum(n_counted) as n_recaptured,
        bool_or(date is null) as has_undated_fish,
        bool_or(has_excess_recaptures) as has_excess_recaptures,
        {{ multiple_census_sums('n_examined', 'n_counted', 'n_at_large') }}
    -- Recaptures before any mark was at large were marked that same day.
    from (select *, if(n_at_large > 0, n_recaptured, 0) as n_counted from {{ ref('marking_days') }})
    group by all
),

judged as (
    select
        p.survey_id,
        p.species,
        p.size_class,
        p.n_marked,
        sums.* exclude (survey_id, species, size_class),
        {{ setting('schnabel_limits', 'p.survey_id', 'p.species') }} as schnabel_limits,
        right({{ setting('schumacher_degrees_of_freedom', 'p.survey_id', 'p.species') }}, 1)::integer as days_lost,
        case
            when p.marking_problem is not null then p.marking_problem
            when p.has_confounded_clips then 'its clips cannot be told from those of the earlier survey'
            when sums.has_undated_fish then 'some fish have no date'
            when sums.has_excess_recaptures then 'more recaptures than marks'
            when coalesce(sums.n_recaptured, 0) + 1e-9 < p.multiple_census_min_recaptures
                then 'fewer than ' || p.multiple_census_min_recaptures || ' recaptures'
        end as problem
    from {{ ref('int_census_populations') }} as p
    left join sums on p.survey_id = sums.survey_id and p.species = sums.species and p.size_class = sums.size_class
),

inverses as (
    select
        judged.*,
        methods.method,
        methods.added,
        methods.added is null as is_schumacher,
        if(is_schumacher, 't', judged.schnabel_limits) as limits,
        judged.n_days - if(is_schumacher, judged.days_lost, 1) as degrees_of_freedom,
        case
            when judged.problem is not null then null
            when is_schumacher then {{ schumacher_inverse() }}
            else (judged.n_recaptured + methods.added) / judged.sum_cm
        end as inverse,
        case
            when judged.problem is not null then null
            when not is_schumacher then sqrt(judged.n_recaptured + methods.added) / judged.sum_cm
            when judged.n_informative_days > 1 then {{ schumacher_inverse_se('degrees_of_freedom') }}
        end as inverse_se,
        {{ critical_value('degrees_of_freedom') }} * inverse_se as margin
    from judged
    cross join (
        values ('schumacher_eschmeyer', null), ('schnabel', 0), ('schnabel_chapman', 1)
    ) as methods (method, added)
)

select
    survey_id,
    species,
    size_class,
    method,
    1 / inverse as abundance,
    inverse_se / pow(inverse, 2) as abundance_se,
    {% for name, sign, recaptures in [
        ('lower', '+', poisson_upper('n_recaptured')), ('upper', '-', poisson_lower('n_recaptured'))
    ] %}
        if(
            limits = 'poisson' and problem is null,
            sum_cm / ({{ recaptures }} + added),
            {{ positive_reciprocal('inverse ' ~ sign ~ ' margin') }}
        ) as abundance_{{ name }},
    {% endfor %}
    limits,
    n_marked,
    n_examined,
    n_recaptured,
    n_days,
    case
        when problem is not null then problem
        when inverse_se is null then 'no standard error: the days show no scatter to measure'
        when abundance_upper is null then 'no upper limit: too few recaptures or days'
        else 'ok'
    end as status
from inverses

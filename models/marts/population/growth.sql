with populations as (
    select distinct population_id, survey_id, species, sex, length_type
    from {{ ref('int_population_members') }}
),

by_age as (
    select population_id, method, fit_id, age, sum(n_aged) as n, sum(sum_length) / sum(n_aged) as mean_length
    from {{ ref('int_growth_cells') }}
    where sum_length > 0
    group by all
),

samples as (
    select
        population_id,
        method,
        fit_id,
        round(sum(n))::bigint as n_points,
        count(*) as n_ages,
        min(age) as min_age,
        max(age) as max_age,
        max(mean_length) as longest_mean
    from by_age
    group by all
),

judged as (
    select
        populations.*,
        methods.method,
        samples.* exclude (population_id, method, fit_id),
        fits.* exclude (fit_id),
        {% for name in ['linf', 'k', 't0'] %}
            {{ critical_value('fits.' ~ name ~ '_degrees') }} * fits.{{ name }}_se as {{ name }}_margin,
        {% endfor %}
        fish.n_points as n_aged,
        case
            when fish.n_points is null then 'no aged fish with a length'
            when samples.n_points is null then 'no measured catch to weight by'
            when samples.n_ages < 3 then 'fewer than 3 ages'
            when samples.n_points < 4 and methods.method != 'mean_length' then 'fewer than 4 aged fish'
            when fits.shape = 'flat' then 'length does not keep rising with age'
            when fits.shape = 'straight' then 'length at age does not level off'
        end as no_optimum,
        case
            when no_optimum is not null then no_optimum
            when fits.linf + fits.t0 + fits.linf_se + fits.k_se + fits.t0_se is null then 'no curve fits'
            when fits.linf > 3 * samples.longest_mean or fits.linf_se > fits.linf
                then 'too little levelling off to place the asymptote'
        end as no_estimate
    from populations
    cross join (values ('individual'), ('mean_length'), ('key_weighted')) as methods (method)
    left join samples on populations.population_id = samples.population_id and methods.method = samples.method
    left join samples as fish on populations.population_id = fish.population_id and fish.method = 'individual'
    left join {{ ref('int_growth_fits') }} as fits on samples.fit_id = fits.fit_id
)

select
    judged.survey_id,
    judged.species,
    judged.sex,
    judged.method,
    {% for fitted, name in [('linf', 'linf_mm'), ('k', 'k'), ('t0', 't0')] %}
        if(no_estimate is null, {{ fitted }}, null) as {{ name }},
        if(no_estimate is null, {{ fitted }}_se, null) as {{ name }}_se,
        {% set lower = 'if(no_estimate is null, ' ~ fitted ~ ', null) - ' ~ fitted ~ '_margin' %}
        {{ lower if name == 't0' else 'if(' ~ lower ~ ' < 0, 0, ' ~ lower ~ ')' }} as {{ name }}_lower,
        if(no_estimate is null, {{ fitted }}, null) + {{ fitted }}_margin as {{ name }}_upper,
    {% endfor %}
    {% for suffix in ['', '_se', '_lower', '_upper'] %}
        {{ inches('linf_mm' ~ suffix) }} as linf_in{{ suffix }},
    {% endfor %}
    if(judged.method = 'key_weighted', coalesce(judged.n_points, 0), coalesce(judged.n_aged, 0)) as n_aged,
    coalesce(judged.n_ages, 0) as n_ages,
    judged.min_age,
    judged.max_age,
    {{ setting('growth_max_age', 'judged.survey_id', 'judged.species', 'judged.sex') }}::integer as growth_max_age,
    judged.length_type,
    if(judged.no_optimum is null, judged.rss, null) as rss_mm2,
    if(judged.no_optimum is null, judged.linf, null) as unchecked_linf_mm,
    if(judged.no_optimum is null, judged.k, null) as unchecked_k,
    if(judged.no_optimum is null, judged.t0, null) as unchecked_t0,
    case
        when judged.no_estimate is not null then judged.no_estimate
        -- The limits, since an SE that rests on a few fish looks better than it is.
        when judged.linf_margin > 0.5 * judged.linf or judged.k_margin > 2 * judged.k
            then 'the curve is poorly determined'
        else 'ok'
    end as status
from judged
order by judged.survey_id, judged.species, judged.sex, judged.method

{# Above this yearly turnover, natural deaths are too many to leave out of a quota. #}
{% set slow_turnover = 0.1 %}

with pools as (
    {{ pool_extents() }}
),

recruitment as (
    select
        survey_id,
        species,
        count(recruit_share) as n_years,
        avg(recruit_share order by year) as mean_share,
        stddev_samp(recruit_share order by year) / sqrt(count(recruit_share)) as mean_share_se,
        min(nullif(status, 'ok')) as problem
    from {{ ref('fishable_recruitment') }}
    group by survey_id, species
),

registered as (
    select water_id, species, avg(harvested) as mean_harvested
    from {{ ref('registered_harvest') }}
    group by all
)

select
    stock.survey_id,
    stock.species,
    coalesce(recruitment.n_years, 0) as n_years,
    recruitment.mean_share as max_exploitation,
    recruitment.mean_share_se as max_exploitation_se,
    stock.abundance,
    stock.abundance_method,
    -- A quota is whole fish, and rounding up would exceed it.
    {% for part in ['', '_lower', '_upper'] %}
        floor(max_exploitation * stock.abundance{{ part }} + 1e-9)::bigint as allowable_catch{{ part }},
    {% endfor %}
    registered.mean_harvested as mean_registered_harvest,
    {{ ratio('registered.mean_harvested', 'allowable_catch') }} as share_of_allowable_taken,
    case
        when stock.abundance is null then 'no abundance estimate: ' || stock.status
        when max_exploitation is null then coalesce(recruitment.problem, 'no fish were measured')
        else {{ cautions(
            'if(max_exploitation > ' ~ slow_turnover ~ ",
                'too high for a quota: the rule ignores natural deaths, and this stock turns over fast', null)",
            "if(recruitment.n_years < 3, 'recruitment is from fewer than three years', null)",
            "'abundance: ' || nullif(stock.status, 'ok')"
        ) }}
    end as status
from {{ ref('int_fishable_stock') }} as stock
inner join pools on stock.survey_id = pools.survey_id
left join recruitment on stock.survey_id = recruitment.survey_id and stock.species = recruitment.species
left join registered on pools.water_id = registered.water_id and stock.species = registered.species
where stock.legal_length_mm is not null
order by stock.survey_id, stock.species

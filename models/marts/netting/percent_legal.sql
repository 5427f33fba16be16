with tallies as (
    select
        survey_id,
        species,
        sum(n_total_lengths)::bigint as n_measured,
        sum(n_legal)::bigint as n_at_limit
    from {{ ref('int_size_tallies') }}
    group by all
),

limits as (
    select *, {{ limit_problem('chosen') }} as limit_problem
    from {{ ref('int_size_limits') }} as chosen
),

judged as (
    select
        tallies.*,
        limits.legal_length_mm::double as legal_length_mm,
        limits.limit_problem,
        -- The tallies are of total lengths, too many of which reach a fork or standard limit.
        if(limits.legal_length_mm is null or limits.limit_problem is not null, null, tallies.n_at_limit) as n_legal
    from tallies
    inner join limits on tallies.survey_id = limits.survey_id and tallies.species = limits.species
)

select
    survey_id,
    species,
    legal_length_mm,
    {{ inches('legal_length_mm') }} as legal_length_in,
    n_measured,
    n_legal,
    {{ percent_with_limits('legal_pct', 'n_legal', 'n_measured') }},
    case
        when legal_length_mm is null then 'no legal length is set'
        when limit_problem is not null then limit_problem
        when n_measured = 0 then 'no total lengths'
        else 'ok'
    end as status
from judged
order by survey_id, species

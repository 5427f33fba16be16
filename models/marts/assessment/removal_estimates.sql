{# Beyond this multiple of the catch, a series is as good as level. #}
{% set most_fish_per_catch = 1000 %}

with recursive tallied as (
    select
        survey_id,
        site,
        species,
        count(*) as n_passes,
        sum(catch)::bigint as total_catch,
        -- The catch before each pass, summed over passes.
        (count(*) * sum(catch) - sum(pass * catch))::bigint as earlier_catch,
        max(effort) > 1.5 * min(effort) as has_unequal_effort,
        min(fault) as fault
    from {{ ref('int_pass_catches') }}
    group by all
),

series as materialized (
    select
        * exclude (fault),
        case
            when fault is not null then fault
            when n_passes < 2 then 'fewer than two passes'
            when 2 * earlier_catch <= (n_passes - 1) * total_catch then 'the catch did not fall from pass to pass'
        end as fault
    from tallied
    cross join (values ('zippin'), ('carle_strub')) as methods (method)
),

-- Both estimates are the least whole number at which the likelihood stops rising. Halving finds it.
bracket as (
    select
        survey_id, site, species, method, n_passes, total_catch, earlier_catch,
        total_catch - 1 as too_few,
        total_catch * {{ most_fish_per_catch }} as enough
    from series
    where fault is null
    union all
    select
        survey_id, site, species, method, n_passes, total_catch, earlier_catch,
        if(is_enough, too_few, trial) as too_few,
        if(is_enough, trial, enough) as enough
    from (
        select
            *,
            (too_few + enough) // 2 as trial,
            n_passes * trial - earlier_catch as exposures,
            case method
                when 'zippin'
                    then (trial + 0.5::double) / (trial - total_catch + 0.5::double)
                    * pow(1 - total_catch / exposures, n_passes)
                else (trial + 1) / (trial - total_catch + 1) * list_product([
                    (exposures - total_catch + 1 + later) / (exposures + 2 + later) for later in range(n_passes)
                ])
            end < 1 - 1e-13 as is_enough
        from bracket
        where enough - too_few > 1
    ) as tried
),

solved as (
    select survey_id, site, species, method, enough::double as abundance
    from bracket
    where enough - too_few = 1 and enough < total_catch * {{ most_fish_per_catch }}
),

estimated as (
    select
        series.*,
        solved.abundance,
        series.total_catch / (series.n_passes * solved.abundance - series.earlier_catch) as capture_probability,
        pow(1 - capture_probability, series.n_passes) as share_missed,
        pow(1 - share_missed, 2)
        - pow(capture_probability * series.n_passes, 2) * pow(1 - capture_probability, series.n_passes - 1)
            as information,
        if(information > 0, {{ root('solved.abundance * (1 - share_missed) * share_missed / information') }}, null)
            as abundance_se
    from series
    left join solved
        on series.survey_id = solved.survey_id and series.site is not distinct from solved.site
        and series.species = solved.species and series.method = solved.method
),

-- Halving again, on each side of Carle and Strub's estimate, for the last number that is likely enough.
likely as (
    select
        survey_id, site, species, n_passes, total_catch, earlier_catch,
        {{ removal_log_likelihood('abundance') }} - pow({{ critical_value() }}, 2) / 2 as least_likelihood,
        abundance::bigint as inside,
        unnest([total_catch - 1, total_catch * {{ most_fish_per_catch }}]) as outside
    from estimated
    where method = 'carle_strub' and abundance is not null
    union all
    select
        survey_id, site, species, n_passes, total_catch, earlier_catch, least_likelihood,
        if(is_likely, trial, inside) as inside,
        if(is_likely, outside, trial) as outside
    from (
        select
            *,
            (inside + outside) // 2 as trial,
            {{ removal_log_likelihood('trial') }} >= least_likelihood as is_likely
        from likely
        where abs(outside - inside) > 1
    ) as tried
),

likelihood_limits as (
    select
        survey_id,
        site,
        species,
        min(inside)::double as fewest,
        max(inside) filter (outside > inside and outside < total_catch * {{ most_fish_per_catch }})::double as most
    from likely
    where abs(outside - inside) = 1
    group by all
),

limited as (
    select
        *,
        {{ at_least('abundance - ' ~ critical_value() ~ ' * abundance_se', 'total_catch') }} as abundance_lower,
        abundance + {{ critical_value() }} * abundance_se as abundance_upper
    from estimated
    union all
    select estimated.* replace ('carle_strub_likelihood' as method), limits.fewest, limits.most
    from estimated
    left join likelihood_limits as limits
        on estimated.survey_id = limits.survey_id and estimated.site is not distinct from limits.site
        and estimated.species = limits.species
    where estimated.method = 'carle_strub'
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
    abundance_lower,
    abundance_upper,
    capture_probability,
    case
        when fault is not null then fault
        when abundance is null then 'the catch fell too little for an estimate'
        when abundance_se is null then 'too few fish for a standard error'
        when abundance_upper is null then 'no upper limit: the catch fell too little'
        when abundance_se > 0.5 * abundance then 'imprecise: the standard error is over half the estimate'
        when has_unequal_effort then 'effort differed between passes by more than half; see depletion_estimates'
        else 'ok'
    end as status
from limited
order by survey_id, site, species, method

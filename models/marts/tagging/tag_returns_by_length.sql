with bins as (
    select
        o.survey_id,
        o.species,
        o.length_bin_mm,
        o.bin_width_mm,
        o.has_returns,
        o.min_tagged,
        sum(o.n_reward_tagged + o.n_nonreward_tagged)::bigint as n_tagged,
        sum(o.n_reward_at_large) as n_reward_at_large,
        sum(o.n_reward_kept) as n_reward_kept,
        sum(o.n_reward_kept + o.n_nonreward_kept) as n_kept,
        sum(o.n_reward_released + o.n_nonreward_released) as n_released
    from {{ ref('int_tag_outcomes') }} as o
    group by all
),

accumulated as (
    select *, (sum(n_tagged) over (partition by survey_id, species order by length_bin_mm))::bigint as n_so_far
    from bins
    where length_bin_mm is not null
),

populations as (
    select
        a.survey_id,
        a.species,
        a.min_tagged,
        list(a.n_so_far order by a.length_bin_mm) as running_totals,
        max(a.n_so_far) as n_measured
    from accumulated as a
    group by all
),

-- From the shortest up, a group closes once it is large enough, if enough fish remain to make another.
cuts as (
    select
        p.survey_id,
        p.species,
        p.min_tagged,
        list_reduce(
            list_transform(list_prepend(0, p.running_totals), total -> [total]),
            (closed, next) -> if(
                least(next[1] - closed[-1], p.n_measured - next[1]) >= p.min_tagged, list_concat(closed, next), closed
            )
        ) as closed_at
    from populations as p
),

grouped as (
    select
        bins.survey_id,
        bins.species,
        bins.has_returns,
        cuts.min_tagged,
        if(
            bins.length_bin_mm is null,
            null,
            greatest(len(list_filter(cuts.closed_at, total -> total < accumulated.n_so_far)), 1)
        ) as length_group,
        min(bins.length_bin_mm) filter (bins.n_tagged > 0) as length_from_mm,
        (max(bins.length_bin_mm + bins.bin_width_mm) filter (bins.n_tagged > 0))::decimal(10, 4) as length_below_mm,
        sum(bins.n_tagged)::bigint as n_tagged,
        sum(bins.n_reward_at_large) as n_reward_at_large,
        sum(bins.n_reward_kept)::bigint as n_reward_kept,
        sum(bins.n_kept)::bigint as n_kept,
        sum(bins.n_released)::bigint as n_released
    from bins
    left join accumulated
        on bins.survey_id = accumulated.survey_id and bins.species = accumulated.species
            and bins.length_bin_mm = accumulated.length_bin_mm
    left join cuts on bins.survey_id = cuts.survey_id and bins.species = cuts.species
    group by all
),

judged as (
    select
        *,
        case
            when not has_returns then 'no tag returns'
            when n_reward_at_large <= 0 then 'no reward tags'
            when n_reward_kept > n_reward_at_large then 'more returns than tags at large'
        end as problem,
        if(problem is null, n_reward_kept, null) as n_taken
    from grouped
    where n_tagged > 0
)

select
    judged.survey_id,
    judged.species,
    judged.length_from_mm,
    {{ inches('judged.length_from_mm') }} as length_from_in,
    judged.length_below_mm,
    {{ inches('judged.length_below_mm') }} as length_below_in,
    judged.n_tagged,
    judged.n_reward_at_large,
    judged.n_reward_kept,
    judged.n_kept,
    judged.n_released,
    {{ tag_exploitation_columns('judged.n_taken', 'judged.n_reward_at_large', 'loss') }},
    {{ proportion_columns(
        'release_rate', 'if(judged.has_returns, judged.n_released, null)', 'judged.n_kept + judged.n_released'
    ) }},
    case
        when judged.problem is not null then judged.problem
        when loss.tag_loss_used = 1 then 'every fish seen again had lost its tag'
        when judged.length_from_mm is null then 'not measured at tagging'
        when judged.n_tagged < judged.min_tagged then 'fewer than ' || judged.min_tagged || ' tagged'
        else 'ok'
    end as status
from judged
inner join {{ ref('tag_loss') }} as loss
    on judged.survey_id = loss.survey_id and judged.species = loss.species and loss.stage = 'year'
order by judged.survey_id, judged.species, judged.length_from_mm

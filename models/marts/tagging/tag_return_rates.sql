{% set kinds = ['reward', 'nonreward'] %}

with totals as (
    select
        survey_id,
        species,
        bool_or(has_returns) as has_returns,
        {% for kind in kinds %}
            sum(if(is_sublegal, 0, n_{{ kind }}_at_large))::double as n_{{ kind }}_at_large,
            {% for outcome in ['tagged', 'kept', 'released', 'kept_reported', 'returned', 'clerk_only'] %}
                sum(if(is_sublegal, 0, n_{{ kind }}_{{ outcome }}))::bigint as n_{{ kind }}_{{ outcome }},
            {% endfor %}
        {% endfor %}
        sum(if(is_sublegal, n_reward_tagged + n_nonreward_tagged, 0))::bigint as n_sublegal_tagged,
        sum(if(is_sublegal, 0, n_seen_by_clerk))::bigint as n_seen_by_clerk,
        sum(if(is_sublegal, 0, n_without_fate))::bigint as n_without_fate
    from {{ ref('int_tag_outcomes') }}
    group by all
),

rated as (
    select
        *,
        n_reward_kept + n_nonreward_kept + n_reward_released + n_nonreward_released as n_returns,
        n_reward_kept_reported + n_nonreward_kept_reported as n_kept_reported,
        {% for kind in kinds %}
            {{ proportion_columns(
                kind ~ '_return_rate', 'if(has_returns, n_' ~ kind ~ '_returned, null)', 'n_' ~ kind ~ '_at_large'
            ) }},
        {% endfor %}
        {{ proportion_columns(
            'release_rate', 'if(has_returns, n_reward_released + n_nonreward_released, null)', 'n_returns'
        ) }},
        {{ ratio(
            ratio('n_nonreward_kept_reported', 'n_nonreward_at_large'),
            ratio('n_reward_kept_reported', 'n_reward_at_large')
        ) }} as reporting_rate,
        reporting_rate * {{ root(
            ratio('1', 'n_nonreward_kept_reported') ~ ' - ' ~ ratio('1', 'n_nonreward_at_large') ~ ' + '
            ~ ratio('1', 'n_reward_kept_reported') ~ ' - ' ~ ratio('1', 'n_reward_at_large')
        ) }} as reporting_rate_se,
        {% for name, side in [('lower', -1), ('upper', 1)] %}
            {{ lognormal_limit('reporting_rate', ratio('reporting_rate_se', 'reporting_rate'), side) }}
                as reporting_rate_{{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from totals
)

select
    rated.*,
    harvests.expected_returns,
    case
        when not rated.has_returns then 'no tag returns'
        when rated.n_reward_at_large <= 0 then 'no reward tags, so no reporting rate'
        when rated.n_nonreward_at_large <= 0 then 'only reward tags, so no reporting rate'
        when rated.n_reward_kept_reported = 0 then 'no reward tag from a kept fish, so no reporting rate'
        when rated.reporting_rate > 1 then 'reporting rate over 100%: non-reward tags came back more often'
        else 'ok'
    end as status
from rated
left join {{ ref('harvest_after_marking') }} as harvests
    on rated.survey_id = harvests.survey_id and rated.species = harvests.species
order by rated.survey_id, rated.species

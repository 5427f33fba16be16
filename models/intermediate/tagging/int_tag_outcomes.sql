-- One row per study, length bin at tagging and side of the legal length: tags at large after marking, and what
-- anglers did with them within a year of each fish's tagging.
with studies as (
    select
        s.*,
        {{ setting('length_bin_mm', 's.survey_id', 's.species') }}::double as bin_width_mm,
        {{ setting('min_tagged_per_length_group', 's.survey_id', 's.species') }}::bigint as min_tagged
    from {{ ref('int_marking_studies') }} as s
    where s.has_tags
),

ledger as (
    select
        studies.survey_id,
        studies.species,
        studies.bin_width_mm,
        studies.min_tagged,
        {{ length_bin('fish.marking_length_mm', 'studies.bin_width_mm') }} as length_bin_mm,
        coalesce(fish.marking_length_mm < studies.legal_length_mm, false) as is_sublegal,
        fish.is_reward,
        fish.mark_id,
        fish.count * (
            fish.event = 'tagging' or (
                fish.is_in_marking and fish.replacement_tag is not null
                and (fish.has_lost_tag or not (fish.is_traced or fish.was_tagged))
            )
        )::integer as n_placed,
        fish.count * (
            fish.is_in_marking and fish.was_tagged and (fish.is_death or (fish.in_catch and fish.has_lost_tag))
        )::integer as n_removed,
        case
            when fish.is_traced then fish.is_reward
            when fish.replacement_tag is null then fish.reward > 0
        end as removed_is_reward,
        fish.is_angled and fish.is_counted and fish.is_within_year and fish.is_marking_tag as is_catch,
        fish.is_death,
        fish.fate,
        fish.is_reported_by_angler,
        fish.is_seen_by_clerk
    from {{ ref('int_tag_encounters') }} as fish
    inner join studies on fish.study_survey_id = studies.survey_id and fish.study_species = studies.species
),

tallied as (
    select
        survey_id,
        species,
        bin_width_mm,
        min_tagged,
        length_bin_mm,
        is_sublegal,
        {% for kind, flag in [('reward', 'true'), ('nonreward', 'false')] %}
            {% set caught = 'is_catch and is_reward = ' ~ flag %}
            coalesce(sum(n_placed) filter (is_reward = {{ flag }}), 0) as n_{{ kind }}_tagged,
            coalesce(sum(n_removed) filter (removed_is_reward = {{ flag }}), 0) as n_{{ kind }}_removed,
            count(*) filter ({{ caught }} and is_death) as n_{{ kind }}_kept,
            count(*) filter ({{ caught }} and not is_death) as n_{{ kind }}_released,
            count(*) filter ({{ caught }} and is_death and is_reported_by_angler) as n_{{ kind }}_kept_reported,
            count(distinct mark_id) filter ({{ caught }} and is_reported_by_angler) as n_{{ kind }}_returned,
            count(*) filter ({{ caught }} and not is_reported_by_angler) as n_{{ kind }}_clerk_only,
        {% endfor %}
        coalesce(sum(n_removed) filter (removed_is_reward is null), 0) as n_untraced_removed,
        count(*) filter (is_catch and is_seen_by_clerk) as n_seen_by_clerk,
        count(*) filter (is_catch and fate is null) as n_without_fate
    from ledger
    group by all
),

reporting_surveys as (
    select distinct mark_survey_id from {{ ref('int_tag_encounters') }}
    where event = 'return' and is_linked
)

select
    tallied.*,
    -- A lost tag that cannot be traced is taken from the two kinds in the ratio in which they were given.
    {% for kind in ['reward', 'nonreward'] %}
        tallied.n_{{ kind }}_tagged - tallied.n_{{ kind }}_removed - coalesce(tallied.n_untraced_removed * {{ ratio(
            'sum(tallied.n_' ~ kind ~ '_tagged) over population',
            'sum(tallied.n_reward_tagged + tallied.n_nonreward_tagged) over population'
        ) }}, 0) as n_{{ kind }}_at_large,
    {% endfor %}
    -- With no return of any species, the returns are more likely not loaded than nil.
    reporting_surveys.mark_survey_id is not null as has_returns
from tallied
left join reporting_surveys on tallied.survey_id = reporting_surveys.mark_survey_id
window population as (partition by tallied.survey_id, tallied.species, tallied.is_sublegal)

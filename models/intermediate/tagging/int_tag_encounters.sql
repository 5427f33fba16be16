-- The rows of int_tag_events, each with its fish's tagging, its study, and whether it counts.
with events as not materialized (select * from {{ ref('int_tag_events') }}),

linked as (
    select
        events.*,
        marks.event_id as mark_id,
        marks.marking_survey_id as mark_survey_id,
        marks.survey_id = marks.marking_survey_id as is_marking_tag,
        marks.species as mark_species,
        marks.date as mark_date,
        marks.water_id as mark_water_id,
        marks.section as mark_section,
        marks.fish_id as mark_fish_id,
        coalesce(marks.replacement_tag, marks.tag) as mark_tag,
        if(marks.event = 'tagging', marks.second_tag, null) as mark_second_tag,
        coalesce(marks.reward > 0, false) as is_reward,
        marks.shows_maturity as mark_shows_maturity,
        { 'length_mm': marks.length_mm, 'length_type': marks.length_type, 'total_length_mm': marks.total_length_mm }
            as mark_size,
        case
            when links.is_ambiguous then 'tag used in several waters'
            when marks.species != events.species then 'recapture of another species'
            when marks.date > events.date and events.is_dated then 'recapture before tagging'
            when links.event_id is null and events.event = 'return' then 'return matches no tag'
        end as link_problem
    from events
    left join {{ ref('int_tag_links') }} as links on events.event_id = links.event_id
    -- A fish that cannot be traced starts a new history when it is given a replacement tag.
    left join events as marks on marks.event_id = coalesce(
        links.mark_id, if(events.event = 'tagging' or events.replacement_tag is not null, events.event_id, null)
    )
),

assigned as (
    select
        *,
        mark_id is not null and link_problem is null as is_linked,
        is_linked and mark_id != event_id as is_traced,
        event in ('creel', 'return') as is_angled,
        case
            when is_linked then mark_survey_id
            when is_recapture then coalesce(marking_survey_id, mark_survey_id)
        end as study_survey_id,
        coalesce(species, mark_species) as study_species,
        coalesce(fate, 'kept') != 'released' as is_death,
        -- A fish is kept once, and released at most once a day.
        if(is_death, null, date) as release_date
    from linked
),

sized as (
    select
        assigned.*,
        {{ comparable_length('assigned', 'studies') }} as measured_length_mm,
        if(assigned.is_linked, {{ comparable_length('assigned.mark_size', 'studies') }}, null) as tagged_length_mm,
        coalesce(tagged_length_mm, {{ length_at_marking('measured_length_mm', 'assigned.date', 'studies') }})
            as marking_length_mm,
        assigned.event in ('tagging', 'netting') and assigned.survey_id = assigned.study_survey_id as is_in_marking,
        coalesce(assigned.tag, assigned.second_tag) is not null as bears_tag,
        coalesce(
            assigned.is_traced or bears_tag or assigned.event = 'tagging' or (
                studies.can_show_tag_loss
                and (studies.is_all_tagged or marking_length_mm >= studies.tagging_length_mm)
            ),
            false
        ) as was_tagged,
        assigned.is_recapture and was_tagged and assigned.is_clipped and not bears_tag
        and studies.has_unnumbered_tags is not true as has_lost_tag,
        if(assigned.is_linked, assigned.date - assigned.mark_date, null) as days_at_large,
        assigned.is_linked and {{ is_within_year('assigned.date', 'assigned.mark_date') }} as is_within_year
    from assigned
    left join {{ ref('int_marking_studies') }} as studies
        on assigned.study_survey_id = studies.survey_id and assigned.study_species = studies.species
),

-- Of two reports of one capture, the fuller counts. Ids are arbitrary, so they come last.
{% set fullest_first = 'section, event desc, water_id, length_mm, fate, tag, second_tag, event_id' %}

-- Only recaptures need comparing with one another, and they are few beside the taggings.
recaptures as (
    select
        event_id,
        min(date) filter (is_death) over fish as death_date,
        coalesce(date >= min(date) filter (is_death and not is_angled) over fish, false) as follows_net_death,
        row_number() over (
            capture order by is_within_year desc, reported_by = 'angler' desc, date, {{ fullest_first }}
        ) = 1 as is_first_report,
        row_number() over (
            partition by mark_id, event, reported_by, release_date order by date, {{ fullest_first }}
        ) > 1 and is_angled as is_repeat,
        bool_or(reported_by = 'angler') over capture as is_reported_by_angler,
        bool_or(reported_by = 'clerk') over capture as is_seen_by_clerk,
        if(is_angled and is_death, follows_net_death, coalesce(date > death_date, false)) as is_after_death,
        not is_angled or (is_first_report and not is_after_death) as is_counted
    from sized
    where is_traced
    window fish as (partition by mark_id), capture as (partition by mark_id, is_angled, release_date)
)

select
    sized.* exclude (release_date),
    recaptures.death_date,
    recaptures.is_reported_by_angler,
    recaptures.is_seen_by_clerk,
    coalesce(recaptures.is_repeat, false) as is_repeat,
    coalesce(recaptures.is_after_death, false) as is_after_death,
    coalesce(recaptures.is_counted, sized.is_linked) as is_counted
from sized
left join recaptures on sized.event_id = recaptures.event_id

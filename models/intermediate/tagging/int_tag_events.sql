-- One row per tagging, recapture in a net, marked fish in the creel, or report of a tag. Numbered in time order.
with netted as (
    select
        if(fish.is_recapture, 'netting', 'tagging') as event,
        fish.survey_id,
        fish.species,
        fish.date,
        fish.effort_id,
        efforts.section,
        fish.fish_id,
        fish.tag,
        fish.second_tag,
        if(fish.is_recapture and fish.fate = 'released', fish.replacement_tag, null) as replacement_tag,
        greatest(fish.tag_reward, fish.second_tag_reward) as reward,
        fish.is_clipped,
        fish.is_recapture,
        fish.count,
        fish.in_catch,
        fish.length_mm,
        fish.length_type,
        fish.total_length_mm,
        {{ shows_maturity('fish') }} as shows_maturity,
        fish.fate,
        fish.load_id,
        fish.source_file,
        fish.source_sheet,
        fish.source_row
    from {{ ref('fish') }} as fish
    left join {{ ref('int_marking_studies') }} as studies
        on fish.survey_id = studies.survey_id and fish.species = studies.species
    left join {{ ref('efforts') }} as efforts
        on fish.survey_id = efforts.survey_id and fish.effort_id = efforts.effort_id
    where fish.count > 0
        and (fish.is_recapture or (fish.fate = 'released' and {{ has_tag('fish', 'studies.has_unnumbered_tags') }}))
),

in_creel as (
    select
        'creel' as event,
        fish.survey_id,
        fish.species,
        fish.date,
        fish.tag,
        fish.is_clipped,
        {{ is_marked_in_creel('fish') }} as is_recapture,
        fish.count,
        nullif(fish.length_mm, 0) as length_mm,
        'total' as length_type,
        'kept' as fate,
        'clerk' as reported_by,
        fish.load_id,
        fish.source_file,
        fish.source_sheet,
        fish.source_row
    from {{ source('records', 'creel_fish') }} as fish
    where fish.count > 0 and (fish.tag is not null or {{ is_marked_in_creel('fish') }})
),

events as (
    select * from netted
    union all by name
    select * from in_creel
    union all by name
    select
        * exclude (source_id, length_mm),
        'return' as event,
        nullif(length_mm, 0) as length_mm,
        1 as count,
        true as is_recapture
    from {{ source('records', 'tag_returns') }}
)

select
    events.* replace (
        coalesce(events.date, surveys.start_date) as date,
        coalesce(events.water_id, if(events.event = 'return', null, surveys.water_id)) as water_id,
        coalesce(events.total_length_mm, if(events.length_type = 'total', events.length_mm, null)) as total_length_mm,
        coalesce(events.is_clipped, false) as is_clipped,
        coalesce(events.in_catch, true) as in_catch
    ),
    events.date is not null as is_dated,
    -- The survey whose marks this row gives or was looking for.
    if(events.event = 'tagging', events.survey_id, coalesce(surveys.marking_survey_id, events.survey_id))
        as marking_survey_id,
    row_number() over (
        order by
            coalesce(events.date, surveys.start_date), events.event != 'tagging', events.tag,
            -- Ties fall by content, so that the order of rows in a file changes nothing.
            hash(
                events.survey_id, events.fish_id, events.species, events.length_mm, events.reward, events.section,
                events.fate, events.replacement_tag
            ),
            events.source_row
    ) as event_id
from events
left join {{ ref('surveys') }} as surveys on events.survey_id = surveys.survey_id

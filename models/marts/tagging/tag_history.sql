select
    mark_survey_id as survey_id,
    mark_species as species,
    mark_tag as tag,
    mark_fish_id as fish_id,
    dense_rank() over (partition by mark_survey_id order by mark_id) as fish_number,
    row_number() over (partition by mark_survey_id, mark_id order by event_id != mark_id, date, is_death, event_id)
        as encounter,
    if(is_dated, date, null) as date,
    if(event = 'return', reported_by, if(is_traced, event, 'tagging')) as event,
    if(event = 'return', null, survey_id) as event_survey_id,
    water_id,
    section,
    effort_id,
    days_at_large,
    length_mm,
    {{ inches('length_mm') }} as length_in,
    length_type,
    fate,
    is_reward,
    replacement_tag,
    is_counted,
    load_id,
    source_file,
    source_sheet,
    source_row
from {{ ref('int_tag_encounters') }}
where is_linked
order by mark_survey_id, mark_id, encounter

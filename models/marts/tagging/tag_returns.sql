select
    coalesce(survey_id, if(is_linked, mark_survey_id, null)) as survey_id,
    if(is_linked, mark_species, species) as species,
    date,
    tag,
    second_tag,
    fish_id,
    fate,
    reported_by,
    water_id,
    section,
    length_mm,
    {{ inches('length_mm') }} as length_in,
    length_type,
    if(is_linked, mark_date, null) as tagging_date,
    days_at_large,
    if(is_linked, is_reward, null) as is_reward,
    is_within_year,
    is_counted,
    case
        when link_problem is not null then link_problem
        when is_after_death then 'its fish was already dead or kept'
        when not is_counted then 'another report of this catch is counted'
        else 'ok'
    end as status,
    load_id,
    source_file,
    source_sheet,
    source_row
from {{ ref('int_tag_encounters') }}
where event = 'return'
order by event_id

select
    fish.* replace (
        coalesce(fish.date, efforts.date) as date,
        coalesce(fish.is_recapture, false) as is_recapture,
        coalesce(fish.is_clipped, false) as is_clipped
    ),
    efforts.gear,
    {{ inches('fish.length_mm') }} as length_in,
    if(fish.length_type = 'total', fish.length_mm, null) as total_length_mm,
    fish.in_catch and fish.is_recapture is not true as is_first_capture
from {{ ref('stg_fish') }} as fish
left join {{ ref('efforts') }} as efforts
    on fish.survey_id = efforts.survey_id and fish.effort_id = efforts.effort_id

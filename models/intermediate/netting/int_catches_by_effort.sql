-- One row per effort and species on its sheet. Fish that name no effort have a null effort_id.
select
    fish.survey_id,
    fish.effort_id,
    fish.species,
    {{ fish_where('fish.in_catch') }} as n_caught,
    {{ fish_where('not fish.in_catch') }} as n_subsampled,
    -- A tally of zero says that the crew looked.
    bool_or(fish.in_catch) as is_tallied
from {{ in_batch(ref('fish')) }} as fish
group by all

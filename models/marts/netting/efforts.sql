select
    -- Null means every species, whether that was written as `all` or left blank.
    efforts.* replace (nullif(coalesce(efforts.species_recorded, surveys.species_recorded), 'all') as species_recorded)
from {{ ref('stg_efforts') }} as efforts
inner join {{ ref('surveys') }} as surveys on efforts.survey_id = surveys.survey_id
order by efforts.survey_id, efforts.effort_id

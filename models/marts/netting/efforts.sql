select efforts.* replace (coalesce(efforts.species_recorded, surveys.species_recorded) as species_recorded)
from {{ ref('stg_efforts') }} as efforts
inner join {{ ref('surveys') }} as surveys on efforts.survey_id = surveys.survey_id

select
    * replace (coalesce(releases_recorded, 'all') as releases_recorded),
    end_date - start_date + 1 as n_days
from {{ source('records', 'creel_periods') }}
order by survey_id, start_date

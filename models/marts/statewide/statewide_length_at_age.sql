select
    species,
    ageing_structure,
    season,
    program,
    age,
    {{ average_length_columns() }}
from {{ ref('statewide_summary') }}
where metric = 'mean_length_in'
order by species, ageing_structure, season, program, age

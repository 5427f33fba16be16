select
    region,
    species,
    ageing_structure,
    season,
    program,
    age,
    {{ average_length_columns() }}
from {{ ref('regional_summary') }}
where metric = 'mean_length_in'
order by region, species, ageing_structure, season, program, age

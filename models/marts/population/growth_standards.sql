with loaded as (select * from {{ source('records', 'growth_standards') }} where length_mm > 0),

together as (
    select *, false as is_bundled from loaded
    union all by name
    select
        bundled.* exclude (length_in),
        {{ millimetres('bundled.length_in') }}::decimal(10, 4) as length_mm,
        true as is_bundled
    from {{ ref('michigan_growth_standards') }} as bundled
    anti join loaded on bundled.standard = loaded.standard and bundled.species = loaded.species
)

select *, {{ inches('length_mm') }} as length_in
from together
order by standard, species, season, structure, age

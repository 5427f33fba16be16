with bundled as (select * from {{ ref('known_species') }}),

added as (select * from {{ source('records', 'species') }})

select
    coalesce(added.species, bundled.species) as species,
    coalesce(added.scientific_name, bundled.scientific_name) as scientific_name,
    nullif(concat_ws(';', bundled.aliases, added.aliases), '') as aliases,
    coalesce(added.feeding_guild, bundled.feeding_guild) as feeding_guild,
    coalesce(nullif(added.max_length_mm, 0), bundled.max_length_mm)::double as max_length_mm
from bundled
full join added on bundled.species = added.species

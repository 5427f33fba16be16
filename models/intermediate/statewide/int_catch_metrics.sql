-- One row per survey and figure that describes its catch. `problem` says why one should not count.
with gears as (
    select survey_id, gear, effort_unit, n_efforts_all_species, lower(gear) as kind, lower(effort_unit) as unit
    from {{ ref('effort_summary') }}
    -- Two spellings of one gear in a survey would make it count twice.
    qualify row_number() over (
        partition by survey_id, kind, unit order by n_efforts desc, gear asc, effort_unit asc
    ) = 1
),

rates as (select * from {{ ref('cpue') }}),

species_by_gear as (
    select distinct lower(gear) as kind, lower(effort_unit) as unit, species
    from rates
    where cpue is not null
),

-- Fish in the subsample alone show that the species was there, and that its catch went untallied.
subsampled as (
    select distinct survey_id, species
    from {{ ref('int_catches_by_effort') }}
    where n_subsampled > 0
),

-- A crew that recorded every species looked for those it never caught too.
zero_catches as (
    select
        gears.survey_id,
        gears.gear,
        gears.effort_unit,
        species_by_gear.species,
        0 as value,
        if(gears.n_efforts_all_species > 1, 0, null) as value_se,
        gears.n_efforts_all_species as sample_size,
        if(subsampled.species is null, null, 'the species is in the subsample but not in the catch') as problem
    from gears
    inner join species_by_gear on gears.kind = species_by_gear.kind and gears.unit = species_by_gear.unit
    anti join rates on gears.survey_id = rates.survey_id and species_by_gear.species = rates.species
    left join subsampled on gears.survey_id = subsampled.survey_id and species_by_gear.species = subsampled.species
    where gears.n_efforts_all_species > 0
),

guilds as (select * from {{ ref('guild_shares') }}),

known as (select distinct feeding_guild from guilds),

communities as (
    select survey_id, sum(total_catch) as total_catch, max(nullif(status, 'ok')) as problem
    from guilds
    group by all
)

select 'cpue' as metric, * from zero_catches
union all by name
select
    'cpue' as metric,
    survey_id,
    gear,
    effort_unit,
    species,
    cpue as value,
    cpue_se as value_se,
    n_efforts as sample_size,
    if(catch_without_effort > 0, status, null) as problem
from rates
semi join gears using (survey_id, gear, effort_unit)
where cpue is not null
union all by name
select
    'legal_pct' as metric,
    survey_id,
    species,
    legal_length_in,
    legal_pct as value,
    legal_pct_se as value_se,
    n_measured as sample_size
from {{ ref('percent_legal') }}
where legal_pct is not null
{% for metric in ['psd', 'psd_p'] %}
    union all by name
    select
        '{{ metric }}' as metric,
        survey_id,
        species,
        gears as gear,
        {{ metric }} as value,
        {{ metric }}_se as value_se,
        n_stock as sample_size
    from {{ ref('psd') }}
    where {{ metric }} is not null
{% endfor %}
union all by name
select
    'guild_pct' as metric,
    communities.survey_id,
    known.feeding_guild,
    coalesce(guilds.catch_pct, 0) as value,
    communities.total_catch::bigint as sample_size,
    communities.problem
from communities
cross join known
left join guilds on communities.survey_id = guilds.survey_id and known.feeding_guild = guilds.feeding_guild

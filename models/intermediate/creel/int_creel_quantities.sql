-- One row per survey and thing to estimate: a measure, of one species or (species null) of all.
with surveys as (select distinct survey_id from {{ ref('creel_periods') }}),

targets as (
    select distinct survey_id, species
    from (select distinct survey_id, target_species from {{ ref('creel_interviews') }}) as lists
    cross join unnest(string_split(lists.target_species, ';')) as items (species)
    where species != 'any'
),

species_met as (
    select survey_id, species from {{ ref('creel_catch') }}
    union distinct
    select survey_id, species from {{ ref('creel_period_estimates') }}
    union distinct
    select survey_id, species from targets
    union distinct
    select survey_id, null as species from surveys
),

quantities as (
    select survey_id, species, unnest(['harvested', 'released', 'caught']) as measure from species_met
    union all
    select survey_id, species, unnest(['targeted_hours', 'targeted_harvested', 'targeted_caught']) as measure
    from targets
    union all
    select survey_id, null as species, unnest(['angler_hours', 'angler_trips', 'party_size']) as measure from surveys
),

numbered as (
    select
        row_number() over (order by survey_id, species, measure)::integer as quantity_id,
        *,
        -- Which interviews inform it.
        case measure when 'party_size' then 'party size' when 'angler_trips' then 'trip length' else 'catch rate' end
            as purpose,
        measure in ('released', 'caught', 'targeted_caught') as needs_releases
    from quantities
)

select
    numbered.*,
    -- The hours that its rate per hour is taken over.
    (
        select arg_min(hours.quantity_id, hours.species is null)
        from numbered as hours
        where hours.survey_id = numbered.survey_id
            and (
                hours.measure = 'angler_hours'
                or hours.measure = 'targeted_hours' and hours.species = numbered.species
                and numbered.measure in ('targeted_harvested', 'targeted_caught')
            )
    ) as hours_id,
    -- The single-species harvests and releases that the reports add up to get it.
    (
        select coalesce(list(addends.quantity_id), [numbered.quantity_id])
        from numbered as addends
        where addends.survey_id = numbered.survey_id
            and addends.measure in ('harvested', 'released')
            and addends.species = coalesce(numbered.species, addends.species)
            and numbered.measure in (addends.measure, 'caught')
    ) as addend_ids
from numbered

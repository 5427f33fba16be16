-- The captures of marking surveys by size class, day and place. Further rows give the recaptures whose place of
-- marking is known (n_placed), with that place.
with efforts as (select * from {{ ref('efforts') }}),

studies as (
    select * from {{ ref('int_marking_studies') }}
    semi join (select survey_id from efforts where coalesce(station, section) is not null) as placed using (survey_id)
),

handled as not materialized (
    select fish.*, {{ comparable_length('fish', 'studies') }} >= studies.legal_length_mm as is_legal
    from {{ ref('fish') }} as fish
    inner join studies on fish.survey_id = studies.survey_id and fish.species = studies.species
),

-- A station that was fished with several gears, or lies in several sections, does not say which.
stations as (
    select
        survey_id,
        station,
        if(count(distinct section) = 1, min(section), null) as section,
        if(count(distinct gear) = 1, min(gear), null) as gear
    from efforts
    where station is not null
    group by survey_id, station
),

tag_origins as (
    select
        survey_id,
        species,
        tag,
        arg_min(effort_id, (date, effort_id)) as effort_id,
        min(date) as date,
        bool_or(is_legal) as is_legal
    from handled
    where not is_recapture and tag is not null
    group by survey_id, species, tag
),

-- A recapture's own mark_station wins over the place of its tagging.
placed as (
    select
        fish.survey_id,
        fish.species,
        unnest(if(coalesce(tag_origins.is_legal, fish.is_legal), ['all', 'legal'], ['all'])) as size_class,
        fish.date,
        fish.effort_id,
        coalesce(fish.mark_station, origin.station) as home_station,
        if(fish.mark_station is null, origin.section, stations.section) as home_section,
        if(fish.mark_station is null, origin.gear, stations.gear) as home_gear,
        -- A fish tagged that same day was not among the marks at large that morning.
        if(fish.in_catch and (fish.date = tag_origins.date) is not true, fish.count, 0) as n_placed,
        if(fish.fate = 'released', 0, fish.count) as n_placed_dead
    from handled as fish
    left join tag_origins
        on fish.survey_id = tag_origins.survey_id and fish.species = tag_origins.species and fish.tag = tag_origins.tag
    left join efforts as origin on tag_origins.survey_id = origin.survey_id and tag_origins.effort_id = origin.effort_id
    left join stations on fish.survey_id = stations.survey_id and fish.mark_station = stations.station
    where fish.is_recapture and coalesce(fish.mark_station, origin.effort_id) is not null
),

captures as (
    select * from {{ ref('int_mark_captures') }}
    semi join studies using (survey_id, species)
    where stage = 'marking' and size_class != 'adult'
    union all by name
    select * from placed
)

select
    captures.survey_id,
    captures.species,
    captures.size_class,
    captures.date,
    efforts.station,
    efforts.section,
    efforts.gear,
    captures.home_station,
    captures.home_section,
    captures.home_gear,
    {% for column in [
        'n_first_captures', 'n_examined', 'n_marked', 'n_recaptured', 'n_marked_dead', 'n_placed', 'n_placed_dead'
    ] %}
        coalesce(sum(captures.{{ column }}), 0)::double as {{ column }}{{ ',' if not loop.last }}
    {% endfor %}
from captures
left join efforts on captures.survey_id = efforts.survey_id and captures.effort_id = efforts.effort_id
group by all

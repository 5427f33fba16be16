-- One row per recapture or return whose tag or fish_id is known, with the tagging of that fish (mark_id).
-- Agencies reuse numbers, so a number is looked for in the survey named, then in the same water, then anywhere.
with recursive events as not materialized (select * from {{ ref('int_tag_events') }}),

codes as (
    {% for column, kind in [('tag', 'tag'), ('second_tag', 'tag'), ('fish_id', 'fish'), ('replacement_tag', 'tag')] %}
        select
            event_id as placement_id,
            '{{ kind }}' as kind,
            {{ column }} as code,
            marking_survey_id as survey_id,
            water_id,
            species,
            date
        from events
        where {{ column }} is not null and event = '{{ 'netting' if column == 'replacement_tag' else 'tagging' }}'
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

lookups as (
    {% for column, kind in [('tag', 'tag'), ('second_tag', 'tag'), ('fish_id', 'fish')] %}
        select
            event_id,
            event = 'return' as is_return,
            '{{ kind }}' as kind,
            {{ column }} as code,
            {{ loop.index }} as preference,
            survey_id,
            -- A fish_id in a net means something only within its own survey.
            {{ "if(event = 'return', marking_survey_id, null)" if kind == 'fish' else 'marking_survey_id' }}
                as marking_survey_id,
            water_id,
            species,
            date
        from events
        where {{ column }} is not null and event != 'tagging'
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

{% set candidate %}
    select
        lookups.event_id,
        lookups.preference,
        codes.placement_id,
        codes.water_id,
        codes.date,
        codes.date <= lookups.date as is_earlier,
        coalesce(codes.species = lookups.species, true) as is_same_species,
        coalesce(codes.survey_id in (lookups.survey_id, lookups.marking_survey_id), false) as is_named,
        coalesce(codes.water_id = lookups.water_id, false) as is_same_water,
        {{ is_within_year('lookups.date', 'codes.date') }} as is_recent
    from lookups
    inner join codes
        on lookups.kind = codes.kind and lookups.code = codes.code and lookups.event_id != codes.placement_id
{% endset %}

nearby as (
    {{ candidate }} and lookups.survey_id = codes.survey_id
    union distinct
    {{ candidate }} and lookups.marking_survey_id = codes.survey_id
    union distinct
    {{ candidate }} and lookups.water_id = codes.water_id
    where if(lookups.is_return, lookups.survey_id is null, lookups.kind = 'tag' and codes.date <= lookups.date)
),

candidates as (
    select * from nearby
    union all
    {{ candidate | replace('from lookups', 'from (
        select * from lookups
        where is_return and survey_id is null and event_id not in (select nearby.event_id from nearby)
    ) as lookups') }}
),

best_candidates as (
    select * from candidates
    qualify rank() over (
        partition by event_id
        order by is_named desc, is_earlier desc, is_same_species desc, preference, is_same_water desc, is_recent desc
    ) = 1
),

placements as (
    select event_id, arg_max(placement_id, (date, -placement_id)) as placement_id, count(distinct water_id) as n_waters
    from best_candidates
    group by all
),

-- A replacement tag leads back through the recapture at which it was given.
lineage as (
    select event_id, placement_id as mark_id from placements
    where n_waters = 1
    union all
    select lineage.event_id, placements.placement_id as mark_id
    from lineage
    inner join placements on lineage.mark_id = placements.event_id
    where placements.n_waters = 1 and placements.placement_id < lineage.mark_id
)

select placements.event_id, min(lineage.mark_id) as mark_id, bool_or(placements.n_waters > 1) as is_ambiguous
from placements
left join lineage on placements.event_id = lineage.event_id
group by all

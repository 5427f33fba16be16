-- The fish of marking studies that run over several years: a row per tagged fish and year, and tallies of the rest.
with studies as (
    select distinct pools.survey_id, marking.species
    from {{ ref('int_survey_pools') }} as pools
    inner join {{ ref('int_marking_studies') }} as marking on pools.member_survey_id = marking.survey_id
),

-- A survey of many years may have been given no end date.
last_captures as (
    select survey_id, max(date) as date
    from {{ ref('int_tag_encounters') }}
    where event != 'return'
    group by survey_id
),

surveys as (
    select listed.* replace (coalesce(listed.end_date, last_captures.date) as end_date)
    from {{ ref('surveys') }} as listed
    left join last_captures on listed.survey_id = last_captures.survey_id
),

members as materialized (
    select
        studies.survey_id, studies.species, pools.member_survey_id,
        surveys.water_id, surveys.year, surveys.start_date, surveys.end_date
    from studies
    inner join {{ ref('int_survey_pools') }} as pools on studies.survey_id = pools.survey_id
    inner join surveys on pools.member_survey_id = surveys.survey_id
    window study as (partition by studies.survey_id, studies.species)
    qualify min(surveys.year) over study < max({{ capture_year('surveys.end_date', 'surveys') }}) over study
),

marked as not materialized (
    select
        members.survey_id,
        members.species,
        members.water_id,
        {{ capture_year('fish.date', 'members') }} as year,
        -- The first tag names the fish, whatever it has worn since.
        coalesce(if(fish.is_linked, fish.mark_tag, null), fish.tag, fish.second_tag) as tag,
        fish.date,
        fish.total_length_mm,
        fish.count,
        fish.in_catch,
        fish.is_recapture,
        fish.is_death
    from {{ ref('int_tag_encounters') }} as fish
    inner join members on fish.survey_id = members.member_survey_id and fish.species = members.species
    where fish.event != 'return'
),

tagged as (
    select
        survey_id,
        species,
        water_id || ' ' || tag as fish,
        year,
        max(total_length_mm) as length_mm,
        bool_or(is_death) as is_removed,
        bool_or(in_catch)::integer as n_caught,
        1 as n_fish
    from marked
    where tag is not null
    group by all
),

untagged as (
    select
        members.survey_id,
        members.species,
        {{ capture_year('fish.date', 'members') }} as year,
        fish.total_length_mm as length_mm,
        fish.fate != 'released' as is_removed,
        fish.fate = 'released' and (fish.is_clipped or {{ has_tag('fish') }}) as is_given_mark,
        sum(fish.count * fish.checked_for_marks::integer) as n_caught,
        sum(fish.count) as n_fish,
        min(coalesce(fish.date, members.start_date)) as date
    from {{ ref('fish') }} as fish
    inner join members on fish.survey_id = members.member_survey_id and fish.species = members.species
    where fish.is_first_capture and (coalesce(fish.tag, fish.second_tag) is null or fish.fate != 'released')
    group by all
),

in_creel as (
    select
        members.survey_id,
        members.species,
        {{ capture_year('fish.date', 'members') }} as year,
        nullif(fish.length_mm, 0) as length_mm,
        true as is_removed,
        fish.count as n_caught,
        fish.count as n_fish
    from {{ source('records', 'creel_fish') }} as fish
    inner join members on fish.survey_id = members.member_survey_id and fish.species = members.species
    where fish.checked_for_marks and fish.tag is null and not {{ is_marked_in_creel('fish') }}
),

captures as (
    select
        *,
        min(year) over history < year as was_seen_earlier,
        min(year) over history = year and not is_removed as is_given_mark,
        lead(year) over (history order by year) as next_year
    from tagged
    window history as (partition by survey_id, species, fish)
    union all by name
    select * from untagged
    union all by name
    select * from in_creel
    union all by name
    select
        survey_id, species, year, date, total_length_mm as length_mm, is_death as is_removed,
        count as n_caught, count as n_fish, true as is_untraced
    from marked
    where tag is null and is_recapture and in_catch
)

select
    survey_id,
    species,
    year,
    next_year,
    length_mm,
    fish is not null as is_tagged,
    coalesce(was_seen_earlier, false) as was_seen_earlier,
    coalesce(is_given_mark, false) as is_given_mark,
    -- It came in marked, with no tag to say when.
    coalesce(is_untraced, false) as is_untraced,
    is_removed,
    sum(n_caught)::bigint as n_caught,
    sum(n_fish)::bigint as n_fish,
    min(date) as first_date,
    max(date) as last_date
from captures
where n_fish > 0
group by all

-- One row per site, species and pass of a removal or depletion study. A pass that caught none is a zero.
with numbered as (select * from {{ ref('efforts') }} where pass is not null),

studies as (
    select survey_id, {{ setting('removal_site', 'surveyed.survey_id') }} as removal_site
    from (select distinct survey_id from numbered) as surveyed
),

runs as (
    select
        numbered.*,
        case studies.removal_site
            when 'station' then nullif(concat_ws(' / ', numbered.section, numbered.station), '')
            when 'section' then numbered.section
        end as site
    from numbered
    inner join studies using (survey_id)
),

catches as (
    select survey_id, effort_id, species, sum(count)::bigint as catch
    from {{ ref('fish') }} as fish
    semi join numbered using (survey_id, effort_id)
    where in_catch
    group by all
),

sought as (
    select survey_id, species from catches
    union
    select survey_id, unnest(string_split(species_recorded, ';')) as species
    from numbered
    where species_recorded != 'all'
),

passes as (
    select
        runs.survey_id,
        runs.site,
        sought.species,
        runs.pass,
        coalesce(sum(catches.catch), 0)::bigint as catch,
        if(count(runs.effort) = count(*), sum(runs.effort), null) as effort,
        min(runs.effort_unit) as effort_unit,
        list_sort(list(distinct runs.gear)) as gears,
        max(runs.effort_unit) as last_unit,
        min(runs.date) as first_date,
        max(runs.date) as last_date,
        bool_and(runs.is_valid) as is_valid,
        bool_and({{ list_covers('runs.species_recorded', 'sought.species') }}) as is_recorded
    from runs
    inner join sought on runs.survey_id = sought.survey_id
    left join catches
        on runs.survey_id = catches.survey_id and runs.effort_id = catches.effort_id
        and sought.species = catches.species
    group by all
),

ordered as (
    select
        *,
        coalesce(first_date < lag(last_date) over (partition by survey_id, site, species order by pass), false)
            as overlaps_earlier_pass
    from passes
)

select
    survey_id,
    site,
    species,
    pass,
    catch,
    if(min(effort_unit) over series = max(last_unit) over series, effort, null) as effort,
    effort_unit,
    case
        when not bool_and(is_recorded) over series then 'the species was not recorded in every pass'
        when not bool_and(is_valid) over series then 'a pass did not fish properly'
        when max(pass) over series != count(*) over series then 'a pass is missing: number them 1, 2, 3'
        when bool_or(overlaps_earlier_pass) over series
            then 'passes overlap in time: give each series its own station or survey'
        when min(gears) over series != max(gears) over series then 'the passes used different gears'
        when sum(catch) over series = 0 then 'no fish were caught'
    end as fault
from ordered
window series as (partition by survey_id, site, species)

-- Table macros for common questions. Each build installs them in the warehouse.
-- A parameter may not share a column's name, hence the_water and the like.
-- The linter cannot parse `comment on macro table`.
-- noqa: disable=PRS

-- What a table's columns mean.
create macro columns_of(name) as table
select column_name, data_type, comment
from duckdb_columns()
where database_name = current_database() and table_name = name
order by column_index;
comment on macro table columns_of is 'The columns of a table, with their types and meanings.';

-- Names repeat, so one name may find several waters. An id finds its own alone.
create macro waters_called(the_water) as table
select *
from waters
where water_id = the_water::varchar
    or (contains(lower(name), lower(the_water::varchar)) and the_water::varchar not in (select water_id from waters))
order by name, water_id;
comment on macro table waters_called is 'The water with this id or, failing that, those with this text in their name.';

-- What has been done on a water.
create macro surveys_of(the_water) as table
select
    surveys.water_id,
    found.name as water_name,
    surveys.survey_id,
    surveys.start_date,
    surveys.end_date,
    surveys.program,
    (
        select string_agg(distinct gear, '; ' order by gear) from effort_summary
        where effort_summary.survey_id = surveys.survey_id
    ) as gears,
    surveys.survey_id in (select survey_id from ages union select survey_id from catch_at_age where n_aged > 0)
        as has_ages,
    surveys.survey_id in (select survey_id from creel_periods) as is_creel
from surveys
inner join waters_called(the_water) as found on surveys.water_id = found.water_id
order by surveys.water_id, surveys.start_date, surveys.survey_id;
comment on macro table surveys_of is 'The surveys of a water, given its id or part of its name.';

-- How a water stands. Species that it lacks would fill the list with zeros, so they are left out.
create macro headlines_of(the_water) as table
select
    placed.water_id,
    placed.survey_id,
    placed.year,
    placed.species,
    placed.metric,
    placed.comparison,
    placed.value,
    metrics.unit,
    placed.statewide_median,
    placed.statewide_percentile,
    placed.statewide_n_waters,
    placed.is_published,
    placed.status
from survey_percentiles as placed
inner join metrics on placed.metric = metrics.metric
where placed.water_id in (select water_id from waters_called(the_water))
    and placed.is_headline and placed.metric not in ('cpue_where_found', 'mean_length_in')
qualify placed.metric != 'cpue' or max(placed.value) over (partition by placed.water_id, placed.species) > 0
order by placed.water_id, placed.year, placed.survey_id, placed.species, metrics.display_order, placed.comparison;
comment on macro table headlines_of is 'The headline figures of a water, given its id or part of its name, with their statewide percentiles.';

-- One species and metric, water by water.
create macro across_waters(the_species, the_metric) as table
select
    comparison,
    water_id,
    water_name,
    region,
    survey_id,
    year,
    value,
    statewide_rank,
    statewide_n_waters,
    statewide_median,
    is_published,
    is_simulated,
    status
from survey_percentiles
where metric = lower(the_metric) and species is not distinct from lower(the_species::varchar)
order by comparison asc, value desc, water_id asc, year asc;
comment on macro table across_waters is 'One metric (see the metrics table) of one species in every water, like with like. A null species gives the all-species metrics.';

-- The rows behind CPUE, for a model of one's own.
create macro catch_by_effort(the_survey) as table
with caught as (
    select effort_id, species, sum(count)::bigint as n_fish
    from fish
    where survey_id = the_survey::varchar and in_catch
    group by all
)

select
    efforts.survey_id,
    efforts.effort_id,
    efforts.gear,
    efforts.date,
    efforts.station,
    efforts.section,
    efforts.effort,
    efforts.effort_unit,
    cpue.species,
    if(cpue.catch_without_effort > 0 and cpue.cpue is null, caught.n_fish, coalesce(caught.n_fish, 0)) as catch,
    catch / nullif(efforts.effort, 0) as catch_per_effort,
    cpue.catch_without_effort
from efforts
inner join cpue
    on efforts.survey_id = cpue.survey_id and efforts.gear = cpue.gear and efforts.effort_unit = cpue.effort_unit
left join caught on efforts.effort_id = caught.effort_id and cpue.species = caught.species
where efforts.survey_id = the_survey::varchar and efforts.is_valid
    and coalesce(list_contains(string_split(efforts.species_recorded, ';'), cpue.species), true)
order by efforts.gear, efforts.date, efforts.effort_id, cpue.species;
comment on macro table catch_by_effort is 'The catch of each species in each valid effort of a survey, with a zero wherever it was looked for in vain.';

-- Tag numbers are reused, so several fish may answer to one.
create macro history_of_tag(the_tag) as table
with bearers as (
    select survey_id, fish_number
    from tag_history
    where upper(trim(the_tag::varchar)) in (upper(tag), upper(replacement_tag))
)

select tag_history.*
from tag_history
semi join bearers on tag_history.survey_id = bearers.survey_id and tag_history.fish_number = bearers.fish_number
order by tag_history.survey_id, tag_history.fish_number, tag_history.encounter;
comment on macro table history_of_tag is 'Every time that a fish with this first or replacement tag was handled or reported.';

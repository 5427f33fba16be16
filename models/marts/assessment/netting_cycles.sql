with captures as (select * from {{ ref('int_station_captures') }} where size_class = 'all'),

populations as (
    select survey_id, species from captures
    group by survey_id, species
    having sum(n_recaptured) > 0
),

marking_surveys as (
    select survey_id, {{ setting('netting_cycle_gap_days', 'surveyed.survey_id') }}::integer as gap_days
    from (select distinct survey_id from populations) as surveyed
),

station_days as (
    select
        efforts.survey_id,
        efforts.station,
        efforts.date,
        count(*) as n_lifts,
        coalesce(efforts.date - lag(efforts.date) over visits > marking_surveys.gap_days, true) as starts_visit
    from {{ ref('efforts') }} as efforts
    inner join marking_surveys on efforts.survey_id = marking_surveys.survey_id
    where efforts.station is not null and efforts.date is not null
    group by efforts.survey_id, efforts.station, efforts.date, marking_surveys.gap_days
    window visits as (partition by efforts.survey_id, efforts.station order by efforts.date)
),

-- A cycle is one round of the stations, so cycles may overlap in date.
numbered as (
    select *, sum(starts_visit::integer) over (partition by survey_id, station order by date)::integer as cycle
    from station_days
),

cycles as (
    select survey_id, cycle, min(date) as start_date, max(date) as end_date, sum(n_lifts)::bigint as n_lifts
    from numbered
    group by survey_id, cycle
    qualify max(cycle) over (partition by survey_id) > 1
),

counts as (
    select
        captures.survey_id,
        captures.species,
        numbered.cycle,
        {% for column in ['n_first_captures', 'n_marked', 'n_recaptured', 'n_marked_dead'] %}
            sum(captures.{{ column }}) as {{ column }}{{ ',' if not loop.last }}
        {% endfor %}
    from captures
    inner join numbered using (survey_id, station, date)
    group by all
),

filled as (
    select
        survey_id,
        species,
        cycle,
        cycles.* exclude (survey_id, cycle),
        {% for column in ['n_first_captures', 'n_marked', 'n_recaptured', 'n_marked_dead'] %}
            coalesce(counts.{{ column }}, 0)::bigint as {{ column }},
        {% endfor %}
        coalesce(sum(counts.n_first_captures) over (partition by survey_id, cycle), 0) as catch_of_all_species
    from cycles
    inner join populations using (survey_id)
    left join counts using (survey_id, species, cycle)
),

weighed as (
    select
        * exclude (catch_of_all_species),
        sum(n_marked - n_marked_dead) over (population order by cycle) - (n_marked - n_marked_dead) / 2
            as mean_marked_at_large,
        {{ ratio('catch_of_all_species', 'arg_max(catch_of_all_species, cycle) over population') }} as relative_catch,
        mean_marked_at_large * relative_catch as weighted_marks
    from filled
    window population as (partition by survey_id, species)
)

select
    *,
    {{ ratio('weighted_marks * sum(n_recaptured) over population', 'sum(weighted_marks) over population') }}
        as expected_recaptures,
    if(expected_recaptures is null, 'the last cycle caught no unmarked fish, or none was marked', 'ok') as status
from weighed
window population as (partition by survey_id, species)
order by survey_id, species, cycle

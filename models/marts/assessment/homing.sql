with captures as (select * from {{ ref('int_station_captures') }} where size_class = 'all'),

{% set scales = ['section', 'station'] %}
tests as (
    select p.*, {{ population_settings('p', {
        'homing_gears': 'varchar', 'homing_expectation': 'varchar', 'assumed_homing_correction': 'double'
    }) }}
    from (
        {% for scale in scales %}
            select survey_id, species, '{{ scale }}' as scale, sum(n_recaptured)::bigint as n_all_recaptures
            from captures
            group by survey_id, species
            having bool_or(home_{{ scale }} is not null)
            {{ 'union all' if not loop.last }}
        {% endfor %}
    ) as p
),

-- Only the station test is confined to homing_gears, since each section holds every kind of net.
{% for name, relation, columns in [
    ('lifts', ref('efforts'), '1 as n_lifts'),
    ('caught', 'captures', "
        if(tests.scale = 'station', found.home_station, found.home_section) as home,
        found.home_gear, found.n_first_captures, found.n_placed")
] %}
    {{ name }} as (
        select tests.*, if(tests.scale = 'station', found.station, found.section) as place, {{ columns }}
        from tests
        inner join {{ relation }} as found
            on tests.survey_id = found.survey_id {{ 'and tests.species = found.species' if name == 'caught' }}
        where place is not null
            and (tests.scale = 'section' or {{ is_chosen_gear('found.gear', 'tests.homing_gears') }})
            {{ 'and ' ~ list_covers('found.species_recorded', 'tests.species') if name == 'lifts' }}
    ),
{% endfor %}

places as (
    select
        survey_id,
        species,
        scale,
        place,
        count(*) over test as n_places,
        sum(n_lifts) / sum(sum(n_lifts)) over test as effort_share,
        {{ ratio('coalesce(sum(n_first_captures), 0)', 'sum(sum(n_first_captures)) over test') }} as catch_share
    from (
        select survey_id, species, scale, place, n_lifts from lifts
        union all by name
        select survey_id, species, scale, place, n_first_captures from caught
    ) as sampled
    group by survey_id, species, scale, place
    window test as (partition by survey_id, species, scale)
),

tallied as (
    select
        caught.survey_id,
        caught.species,
        caught.scale,
        max(places.n_places) as n_places,
        sum(caught.n_placed) as recaptured,
        sum(if(caught.place = caught.home, caught.n_placed, 0)) as at_home,
        sum(caught.n_placed * places.effort_share) as home_by_effort,
        sum(caught.n_placed * places.catch_share) as home_by_catch
    from caught
    inner join places
        on caught.survey_id = places.survey_id and caught.species = places.species
        and caught.scale = places.scale and caught.home = places.place
    where caught.scale = 'section' or {{ is_chosen_gear('caught.home_gear', 'caught.homing_gears') }}
    group by all
),

counted as (
    select
        tests.*,
        tallied.n_places,
        tallied.home_by_catch,
        coalesce(tallied.recaptured, 0)::bigint as n_recaptured,
        coalesce(tallied.at_home, 0)::bigint as n_home,
        if(tests.homing_expectation = 'catch', tallied.home_by_catch, tallied.home_by_effort) as expected_home
    from tests
    left join tallied using (survey_id, species, scale)
)

select
    survey_id,
    species,
    scale,
    n_places,
    {{ homing_columns() }},
    case
        when scale != 'station' then null
        when assumed_homing_correction is not null then least(assumed_homing_correction, n_all_recaptures)
        else {{ at_least('excess', 0) }}
    end as correction,
    n_all_recaptures,
    n_all_recaptures - correction as corrected_recaptures,
    {{ ratio('correction', 'n_all_recaptures') }} as share_removed,
    homing_expectation,
    if(scale = 'station', homing_gears, null) as homing_gears,
    case
        when n_recaptured = 0 then 'no recapture was both marked and caught at the places tested'
        when chi_square is null then 'the fish had only one ' || scale || ' to be caught in'
        else {{ cautions(
            "if(home_by_catch > 1.25 * expected_home,
                'places differ in catch, which looks like homing: set homing_expectation to catch', null)",
            "if(least(expected_home, n_recaptured - expected_home) < 5,
                'under 5 fish expected in a class, so the p value is rough', null)"
        ) }}
    end as status
from counted
order by survey_id, species, scale

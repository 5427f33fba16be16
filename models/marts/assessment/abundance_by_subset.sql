with captures as (select * from {{ ref('int_station_captures') }}),

populations as (
    select p.*, {{ census_settings('p') }}, {{ population_settings('p', {'station_subset': 'varchar[]'}) }}
    from (
        select survey_id, species from captures
        group by survey_id, species
        having bool_or(coalesce(home_station, home_section) is not null)
    ) as p
),

-- Each way of dividing the nets gives a capture two labels: of where it was caught, and of where it was marked.
labelled as (
    {% for basis in ['gear', 'section', 'station_parity', 'station_subset'] %}
        select
            captures.*,
            '{{ basis }}' as basis,
            {% for name, prefix in [('caught_in', 'captures.'), ('marked_in', 'captures.home_')] %}
                {% if basis == 'station_parity' %}
                    ['even', 'odd'][
                        try_cast(regexp_extract({{ prefix }}station, '(\d)\D*$', 1) as integer) % 2 + 1
                    ]
                {% elif basis == 'station_subset' %}
                    case list_contains(populations.station_subset, {{ prefix }}station)
                        when true then 'listed' when false then 'others'
                    end
                {% else %}
                    {{ prefix }}{{ basis }}
                {% endif %} as {{ name }}{{ ',' if not loop.last }}
            {% endfor %}
        from captures
        inner join populations on captures.survey_id = populations.survey_id and captures.species = populations.species
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- To a subset, a fish marked elsewhere is unmarked. Its own marked fish are gone wherever they die.
days as (
    select
        survey_id,
        species,
        size_class,
        basis,
        subset,
        date,
        sum(caught) as caught,
        sum(recaptured) as seen_again,
        sum(unplaced) as unplaced,
        sum(marks_added) as net_marks,
        coalesce(sum(net_marks) over earlier_days, 0) as at_large
    from (
        select
            survey_id, species, size_class, basis, caught_in as subset, date,
            n_examined as caught,
            if(marked_in = caught_in, n_placed, 0) as recaptured,
            n_recaptured - if(marked_in is null, 0, n_placed) as unplaced,
            n_marked as marks_added
        from labelled
        union all
        select
            survey_id, species, size_class, basis, marked_in as subset, date,
            0 as caught, 0 as recaptured, 0 as unplaced, -n_placed_dead as marks_added
        from labelled
        where n_placed_dead > 0
    ) as events
    where subset is not null
    group by survey_id, species, size_class, basis, subset, date
    window earlier_days as (
        partition by survey_id, species, size_class, basis, subset
        order by date rows between unbounded preceding and 1 preceding
    )
),

sums as (
    select
        survey_id,
        species,
        size_class,
        basis,
        subset,
        sum(net_marks) as n_marked,
        greatest(sum(unplaced), 0) as n_unplaced,
        bool_or(date is null) as has_undated_fish,
        bool_or(at_large > 0 and seen_again > at_large) as has_excess_recaptures,
        {{ census_totals('caught', 'if(at_large > 0, seen_again, 0)', 'at_large') }}
    from days
    group by survey_id, species, size_class, basis, subset
    qualify count(*) over (partition by survey_id, species, size_class, basis) > 1
),

judged as (
    select
        *,
        case
            when has_undated_fish then 'some fish have no date'
            when has_excess_recaptures then 'more recaptures than marks'
            when n_unplaced > 0.1 * (n_recaptured + n_unplaced)
                then 'over a tenth of the recaptures do not say where they were marked'
            when n_recaptured < multiple_census_min_recaptures
                then 'fewer than ' || multiple_census_min_recaptures || ' recaptures'
        end as problem
    from sums
    inner join populations using (survey_id, species)
),

estimated as (
    select
        survey_id,
        species,
        size_class,
        basis,
        subset,
        n_marked,
        n_examined,
        n_recaptured::bigint as n_recaptured,
        n_unplaced,
        n_days,
        {{ schumacher_columns() }}
    from judged
)

select
    * exclude (status),
    if(
        count(*) over division = 2 and count(abundance_se) over division = 2,
        (2 * abundance - sum(abundance) over division) / sqrt(sum(pow(abundance_se, 2)) over division),
        null
    ) as standard_errors_from_other,
    status
from estimated
window division as (partition by survey_id, species, size_class, basis)
order by survey_id, species, size_class, basis, subset

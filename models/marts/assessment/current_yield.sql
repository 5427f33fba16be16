with populations as (
    select * from {{ ref('yield_parameters') }}
    semi join {{ ref('yield_per_recruit') }} using (survey_id, species)
),

other_entry_ages as ( -- noqa: ST03
    select populations.* replace (
        grid.entry_age as entry_age,
        null::double as max_length_mm,
        null::double as slot_lower_mm,
        null::double as slot_upper_mm
    )
    from populations
    inner join (select distinct survey_id, species, entry_age from {{ ref('yield_per_recruit') }}) as grid
        on populations.survey_id = grid.survey_id and populations.species = grid.species
),

best as (
    select
        survey_id,
        species,
        entry_age::integer as best_entry_age,
        length_at_entry_mm as best_length_mm,
        length_at_entry_in as best_length_in,
        yield_lb as best_yield_lb,
        spawning_ratio as best_spawning_ratio
    from equilibrium_yield('other_entry_ages')
    where yield_lb > 0
    qualify row_number() over (partition by survey_id, species order by yield_lb desc, entry_age desc) = 1
)

select
    survey_id,
    species,
    entry_age,
    f,
    m,
    {{ yield_results() }},
    best.* exclude (survey_id, species),
    case
        when not has_model then status
        when f is null then 'today''s fishing rate is unknown: set assumed_exploitation or assumed_f'
        when yield_lb is null then 'today''s rule is unknown: set legal_length_in or assumed_entry_age'
        else {{ cautions("nullif(status, 'ok')", 'scenario_warning') }}
    end as status
from equilibrium_yield('populations')
left join best using (survey_id, species)
order by survey_id, species

-- One row per fish and structure, at its first reading, so that an issue points to a row of the user's file.
with structures as not materialized (
    select
        readings.*,
        finals.age as final_age,
        finals.age_basis,
        finals.is_used,
        coalesce('fish ' || readings.fish_id, 'this fish') as named
    from {{ in_batch(ref('int_readings')) }} as readings
    inner join {{ in_batch(ref('int_final_ages')) }} as finals
        on readings.specimen = finals.specimen and readings.structure is not distinct from finals.structure
    where readings.reading_order = 1
),

populations as (
    select
        population.*,
        {{ setting('ageing_structure', 'population.survey_id', 'population.species') }} as chosen_structure
    from {{ in_batch(ref('int_populations')) }} as population
    where population.sex = 'all'
),

structure_conflicts as (
    select survey_id, species, count(*) as n_fish
    from (
        select survey_id, species, specimen
        from {{ in_batch(ref('int_final_ages')) }}
        where fish_id is not null
        group by all
        having min(age) < max(age)
    )
    group by all
),

other_length_types as (
    select survey_id, species, length_type, measured_as, sum(n_fish) as n_fish
    from {{ in_batch(ref('int_length_tallies')) }}
    where measured_as != length_type
    group by all
)

select
    {{ data_issue(
        'age conflict', 'ages',
        "format('{} is age {} in fish, but its readings give {}', named, fish_age, final_age)",
        'survey_id', 'species', 'structures'
    ) }}
from structures
where is_used and is_in_fish and fish_age != final_age
union all
select
    {{ data_issue(
        'age conflict', 'ages', "named || ' has different ages marked final, so none of them is used'",
        'survey_id', 'species', 'structures'
    ) }}
from structures
where age_basis = 'conflicting final readings'
union all
select
    {{ data_issue(
        'readers disagree', 'ages', "'the readings of ' || named || ' settle on no age; add one or mark one final'",
        'survey_id', 'species', 'structures'
    ) }}
from structures
where age_basis = 'discarded'
union all
select
    {{ data_issue(
        'aged fish differs', 'ages',
        "format('{} is a {} in fish, so this {} is taken to be another fish', named, fish_species, species)",
        'survey_id', 'species', 'structures'
    ) }}
from structures
where fish_species != species
union all
select
    {{ data_issue(
        'aged fish differs', 'ages',
        "format('{} is {:.0f} mm here and {} in fish, which is used', named, length_mm::double,
            coalesce(round(fish_length_mm)::integer || ' mm', 'unmeasured'))",
        'survey_id', 'species', 'structures'
    ) }}
from structures
where is_in_fish and length_mm is not null
    and (fish_length_mm is null or (length_type = fish_length_type and abs(length_mm / fish_length_mm - 1) > 0.05))
union all
select
    {{ data_issue(
        'structures disagree', 'ages',
        "format('structures give different ages for {} fish; set ageing_structure to choose one', n_fish)",
        'survey_id', 'species'
    ) }}
from structure_conflicts
inner join populations using (survey_id, species)
where populations.chosen_structure is null
union all
select distinct
    {{ data_issue(
        'ageing structure not found', 'settings',
        "format('ageing_structure is {}, but no fish was aged by it', chosen_structure)", 'survey_id', 'species'
    ) }}
from populations
semi join (
    select survey_id, species from {{ in_batch(ref('int_final_ages')) }}
    union
    select survey_id, species from {{ in_batch(source('records', 'fish')) }} where age is not null
) as aged using (survey_id, species)
where chosen_structure is not null and n_aged = 0
union all
select
    {{ data_issue(
        'mixed length types', 'fish',
        "format('{} fish in {} length count as unmeasured among the {} lengths; set {}_to_total_length to use them',
            n_fish, measured_as, length_type, if(measured_as = 'total', length_type, measured_as))",
        'survey_id', 'species'
    ) }}
from other_length_types

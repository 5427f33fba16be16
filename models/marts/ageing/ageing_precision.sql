with finals as not materialized {{ in_batch(ref('int_final_ages')) }},

-- The ages that each fish was given: by the readers of one structure, or by its several structures.
structure_ages as not materialized (
    select * from finals
    where age is not null and structure is not null and fish_id is not null
),

structure_sets as (
    select specimen, array_to_string(list_sort(list(structure)), ';') as structure
    from structure_ages
    where specimen in (select several.specimen from structure_ages as several group by all having count(*) > 1)
    group by all
),

opinions as not materialized (
    select survey_id, species, 'readers' as comparison, structure, specimen, age
    from {{ in_batch(ref('int_readings')) }}
    where is_independent and fish_id is not null
    union all
    select ages.survey_id, ages.species, 'structures' as comparison, sets.structure, ages.specimen, ages.age
    from structure_ages as ages
    inner join structure_sets as sets on ages.specimen = sets.specimen
),

-- Sums, since a list of ages for each fish could not spill to disk.
means as (
    select specimen, comparison, structure, avg(age) as mean_age
    from opinions
    group by all
    having count(*) > 1
),

spreads as (
    select
        opinions.survey_id,
        opinions.species,
        means.*,
        avg(abs(opinions.age - means.mean_age)) as mean_deviation,
        stddev_samp(opinions.age) as standard_deviation
    from opinions
    inner join means
        on opinions.specimen = means.specimen
        and opinions.comparison = means.comparison
        and opinions.structure is not distinct from means.structure
    group by all
),

measures as (
    select
        survey_id,
        species,
        comparison,
        structure,
        count(*) as n_compared,
        avg((mean_deviation = 0)::integer) as agreement,
        avg({{ percent_of_mean_age('mean_deviation', 'mean_age') }}) as ape_pct,
        avg({{ percent_of_mean_age('standard_deviation', 'mean_age') }}) as acv_pct
    from spreads
    group by all
    union all by name
    select
        survey_id,
        species,
        'readers' as comparison,
        structure,
        count(*) as n_fish,
        avg((first_age = second_age)::integer) as first_two_agreement,
        count(third_age) filter (first_age != second_age) as n_third_readings,
        count(*) filter (first_age != second_age and third_age = first_age) as n_sided_with_first,
        count(*) filter (first_age != second_age and third_age = second_age) as n_sided_with_second,
        count(*) filter (age_basis = 'averaged') as n_averaged,
        count(*) - count(age) as n_discarded
    from finals
    group by all
),

-- Each measure comes from one of the two halves above.
merged as (
    select
        survey_id,
        species,
        comparison,
        structure,
        max(columns(* exclude (survey_id, species, comparison, structure)))
    from measures
    group by all
)

select
    survey_id,
    species,
    comparison,
    structure,
    coalesce(n_fish, n_compared) as n_fish,
    coalesce(n_compared, 0) as n_compared,
    agreement,
    {{ root('agreement * (1 - agreement) / n_compared') }} as agreement_se,
    ape_pct,
    acv_pct,
    first_two_agreement,
    n_third_readings,
    n_sided_with_first,
    n_sided_with_second,
    {{ ratio('n_sided_with_first', 'n_third_readings') }} as share_sided_with_first,
    {{ ratio('n_sided_with_second', 'n_third_readings') }} as share_sided_with_second,
    n_averaged,
    n_discarded,
    n_discarded / n_fish as discard_rate,
    if(n_compared is null, 'no structure was read twice', 'ok') as status
from merged
order by all

with finals as (select * from {{ ref('int_final_ages') }}),

-- The ages that each fish was given: by the readers of one structure, or by its several structures.
opinions as (
    select survey_id, species, 'readers' as comparison, structure, specimen, list(age) as ages
    from {{ ref('int_readings') }}
    where is_independent and fish_id is not null
    group by all
    having count(*) > 1
    union all
    select
        survey_id,
        species,
        'structures' as comparison,
        array_to_string(list_sort(list(structure)), ';') as structures,
        specimen,
        list(age) as ages
    from finals
    where age is not null and structure is not null and fish_id is not null
    group by survey_id, species, specimen
    having count(*) > 1
),

spreads as (
    select
        *,
        list_avg(ages) as mean_age,
        list_avg(list_transform(ages, lambda age: abs(age - list_avg(ages)))) as mean_deviation,
        list_stddev_samp(ages) as standard_deviation
    from opinions
),

measures as (
    select
        survey_id,
        species,
        comparison,
        structure,
        count(*) as n_compared,
        avg((list_min(ages) = list_max(ages))::integer) as agreement,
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

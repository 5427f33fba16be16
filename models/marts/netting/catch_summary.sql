with tallies as (select * from {{ ref('int_size_tallies') }}),

catches as (
    select
        survey_id,
        species,
        sum(n_caught)::bigint as total_catch,
        sum(n_recaptured)::bigint as n_recaptured
    from tallies
    group by all
),

-- Fork and total lengths are never averaged together: the commoner kind is summarised.
lengths as (
    select
        survey_id,
        species,
        length_type,
        sum(n_measured)::bigint as n_lengths,
        min(min_length_mm) as min_length_mm,
        max(max_length_mm) as max_length_mm,
        sum(sum_of_lengths) as total,
        sum(sum_of_squared_lengths) as squares
    from tallies
    where n_measured > 0
    group by survey_id, species, length_type
    qualify row_number() over (partition by survey_id, species order by n_lengths desc, length_type desc) = 1
),

coverage as (
    select
        surveys.survey_id,
        if(count(efforts.effort_id) > 0, count(efforts.species_recorded) = 0, null) as do_efforts_record_all,
        coalesce(do_efforts_record_all, surveys.species_recorded = 'all', true) as is_whole_community
    from {{ ref('surveys') }} as surveys
    left join {{ ref('efforts') }} as efforts on surveys.survey_id = efforts.survey_id
    group by surveys.survey_id, surveys.species_recorded
)

select
    catches.survey_id,
    catches.species,
    known.feeding_guild,
    catches.total_catch,
    catches.n_recaptured,
    {{ percent_of('catches.total_catch', 'sum(catches.total_catch) over (partition by catches.survey_id)') }}
        as catch_pct,
    coverage.is_whole_community,
    coalesce(lengths.n_lengths, 0) as n_measured,
    lengths.length_type,
    lengths.min_length_mm,
    {{ inches('lengths.min_length_mm') }} as min_length_in,
    lengths.max_length_mm,
    {{ inches('lengths.max_length_mm') }} as max_length_in,
    lengths.total / lengths.n_lengths as mean_length_mm,
    {{ mean_se_from_sums('lengths.n_lengths', 'lengths.total', 'lengths.squares') }} as mean_length_mm_se,
    {{ inches('mean_length_mm') }} as mean_length_in,
    {{ inches('mean_length_mm_se') }} as mean_length_in_se,
    case
        when catches.total_catch = 0 then 'none in the catch'
        when lengths.n_lengths is null then 'no first captures were measured'
        when lengths.length_type = 'total' and lengths.max_length_mm > known.max_length_mm
            then 'includes a length beyond the species'' range'
        else 'ok'
    end as status
from catches
inner join coverage on catches.survey_id = coverage.survey_id
left join lengths on catches.survey_id = lengths.survey_id and catches.species = lengths.species
left join {{ ref('species') }} as known on catches.species = known.species
order by catches.survey_id, catches.species

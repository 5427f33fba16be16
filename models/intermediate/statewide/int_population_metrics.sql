-- One row per survey and figure from its ages or marks, sexes together. `problem` says why one should not count.
with from_ages as (
    select
        'mean_length_in' as metric,
        survey_id,
        species,
        age,
        mean_length_in as value,
        sd_length_in / sqrt(n_lengths) as value_se,
        n_lengths as sample_size,
        -- No year class varies so much, but one mistyped length can make it.
        if(sd_length_mm > 0.5 * mean_length_mm, 'lengths at this age vary too widely: check them', null) as problem
    from {{ ref('catch_at_age') }}
    where sex = 'all' and n_lengths > 0
    union all by name
    select
        'growth_index_in' as metric,
        survey_id,
        species,
        standard as method,
        growth_index_in as value,
        growth_index_in_se as value_se,
        n_aged as sample_size,
        nullif(status, 'ok') as note
    from {{ ref('growth_index') }}
    where sex = 'all'
    qualify row_number() over (partition by survey_id, species, lower(standard) order by standard) = 1
    union all by name
    select
        'linf_in' as metric,
        survey_id,
        species,
        method,
        linf_in as value,
        linf_in_se as value_se,
        n_aged as sample_size,
        nullif(status, 'ok') as problem
    from {{ ref('growth') }}
    where sex = 'all'
    union all by name
    select
        'annual_mortality' as metric,
        survey_id,
        species,
        method,
        annual_mortality as value,
        annual_mortality_se as value_se,
        n_aged as sample_size,
        nullif(status, 'ok') as problem
    from {{ ref('mortality') }}
    where sex = 'all'
    union all by name
    select
        'recruitment_r_squared' as metric,
        survey_id,
        species,
        r_squared as value,
        n_aged as sample_size,
        nullif(status, 'ok') as problem
    from {{ ref('mortality') }}
    where sex = 'all' and method = 'catch_curve'
),

doubtful_lengths as (
    select survey_id, species, count(*) as n_fish
    from {{ ref('data_issues') }}
    where issue in ('length far off for its age', 'length in the wrong unit')
    group by all
)

select
    from_ages.* exclude (problem),
    populations.ageing_structure,
    case
        when from_ages.metric in ('annual_mortality', 'recruitment_r_squared') then from_ages.problem
        when populations.length_type != 'total' then 'lengths are not total lengths'
        when doubtful_lengths.n_fish > 0.1 * populations.n_aged then 'many lengths are doubtful: see data_issues'
        else from_ages.problem
    end as problem
from from_ages
inner join {{ ref('int_populations') }} as populations
    on from_ages.survey_id = populations.survey_id and from_ages.species = populations.species
left join doubtful_lengths
    on from_ages.survey_id = doubtful_lengths.survey_id and from_ages.species = doubtful_lengths.species
where populations.sex = 'all' and from_ages.value is not null
union all by name
select
    'reader_agreement' as metric,
    survey_id,
    species,
    structure as ageing_structure,
    first_two_agreement as value,
    n_compared as sample_size
from {{ ref('ageing_precision') }}
where comparison = 'readers' and first_two_agreement is not null
qualify row_number() over (
    partition by survey_id, species, {{ structure_names('structure') }} order by n_compared desc, structure asc
) = 1
{% for metric in ['abundance', 'abundance_per_acre'] %}
    union all by name
    select
        '{{ metric }}' as metric,
        survey_id,
        species,
        method,
        size_class,
        legal_length_in,
        {{ metric }} as value,
        {{ metric }}_se as value_se,
        case
            when not is_reliable then coalesce(nullif(status, 'ok'), 'unreliable')
            when contains(status, 'only fish of legal size') then status
            when not covers_water then 'not an estimate for the whole water'
        end as problem,
        nullif(status, 'ok') as note
    from {{ ref('abundance') }}
    where {{ metric }} is not null
{% endfor %}
union all by name
select
    'exploitation' as metric,
    survey_id,
    species,
    method,
    exploitation as value,
    exploitation_se as value_se,
    round(n_tags_at_large)::bigint as sample_size,
    if(exploitation > 1 or contains(status, 'unreliable'), status, null) as problem,
    nullif(status, 'ok') as note
from {{ ref('exploitation') }}
where exploitation is not null
union all by name
select
    'reporting_rate' as metric,
    survey_id,
    species,
    reporting_rate as value,
    reporting_rate_se as value_se,
    round(least(n_reward_at_large, n_nonreward_at_large))::bigint as sample_size,
    if(reporting_rate_se is null, 'too few returns for a standard error', null) as problem
from {{ ref('tag_return_rates') }}
where reporting_rate is not null

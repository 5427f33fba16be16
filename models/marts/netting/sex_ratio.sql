with tallies as (select * from {{ ref('int_size_tallies') }}),

classes as (
    select survey_id, species, sex, 'all' as size_class, n_first_captures as n, true as is_countable
    from tallies
    union all by name
    select
        tallies.survey_id,
        tallies.species,
        tallies.sex,
        'legal' as size_class,
        tallies.n_legal as n,
        legal.status = 'ok' as is_countable,
        nullif(legal.status, 'ok') as obstacle
    from tallies
    inner join {{ ref('percent_legal') }} as legal
        on tallies.survey_id = legal.survey_id and tallies.species = legal.species
),

counted as (
    select
        survey_id,
        species,
        size_class,
        obstacle,
        {% for sex in ['male', 'female', 'unknown'] %}
            sum(if(sex = '{{ sex }}', n, 0)) filter (where is_countable)::bigint as n_{{ sex }},
        {% endfor %}
        sum(n) filter (where is_countable)::bigint as n_fish
    from classes
    group by all
),

limited as (
    select
        *,
        {{ wilson_limit('n_male', '(n_male + n_female)', -1) }} as least_male_share,
        {{ wilson_limit('n_male', '(n_male + n_female)', 1) }} as greatest_male_share
    from counted
)

select
    survey_id,
    species,
    size_class,
    n_fish,
    n_male,
    n_female,
    n_unknown,
    {{ percent_of('n_male', 'n_fish') }} as male_pct,
    {{ percent_of('n_female', 'n_fish') }} as female_pct,
    {{ percent_of('n_unknown', 'n_fish') }} as unknown_pct,
    {{ ratio('n_male', 'n_female') }} as males_per_female,
    males_per_female * sqrt({{ ratio(1, 'n_male') }} + {{ ratio(1, 'n_female') }}) as males_per_female_se,
    {{ ratio('least_male_share', '1 - least_male_share') }} as males_per_female_lower,
    {{ ratio('greatest_male_share', '1 - greatest_male_share') }} as males_per_female_upper,
    case
        when obstacle is not null then obstacle
        when n_fish = 0 then 'no fish in this size class'
        when n_male + n_female = 0 then 'no fish was sexed'
        when n_female = 0 then 'no females'
        else 'ok'
    end as status
from limited
order by survey_id, species, size_class

with captures as (select * from {{ ref('int_capture_histories') }}),

marks as (select * from captures where is_given_mark),

studies as (
    select
        p.*,
        life.linf_mm,
        life.k,
        life.t0,
        life.annual_mortality,
        {{ limit_problem('p') }} as limit_problem,
        {{ population_settings('p', {'legal_length_mm': 'double', 'assumed_annual_growth_mm': 'double'}) }}
    from (select survey_id, species, min(length_mm)::double as smallest_mm from marks group by all) as p
    left join {{ ref('int_life_history') }} as life on p.survey_id = life.survey_id and p.species = life.species
),

-- Baker's increment: the mean yearly growth over the whole ages that span the sublegal marked fish.
growing as (
    select
        *,
        ceil({{ age_at_length('legal_length_mm') }}) as legal_age,
        least(floor({{ age_at_length('smallest_mm') }}), legal_age - 1) as youngest_age,
        coalesce(
            assumed_annual_growth_mm,
            ({{ length_at_age('legal_age') }} - {{ length_at_age('youngest_age') }}) / (legal_age - youngest_age)
        ) as annual_growth_mm
    from studies
),

cohorts as (
    select
        marks.survey_id,
        marks.species,
        samples.year - 1 as year,
        marks.year as marking_year,
        growing.annual_mortality,
        growing.legal_length_mm,
        growing.limit_problem,
        growing.annual_growth_mm,
        sum(marks.n_fish)::bigint as n_marked,
        {{ fish_where('marks.length_mm is not null', 'marks.n_fish') }} as n_measured,
        {{ fish_where('marks.length_mm < growing.legal_length_mm', 'marks.n_fish') }} as n_sublegal,
        {{ fish_where(
            'marks.length_mm + (samples.year - marks.year) * coalesce(growing.annual_growth_mm, 0)
            >= growing.legal_length_mm - 1e-6',
            'marks.n_fish'
        ) }} as n_grown
    from marks
    inner join growing on marks.survey_id = growing.survey_id and marks.species = growing.species
    inner join (select distinct survey_id, species, year from captures) as samples
        on marks.survey_id = samples.survey_id and marks.species = samples.species and marks.year < samples.year
    group by all
)

select
    survey_id,
    species,
    year,
    marking_year,
    n_marked,
    case
        when legal_length_mm is null then n_marked
        when limit_problem is not null then null
        when n_sublegal = 0 or annual_growth_mm is not null then {{ ratio('n_marked * n_grown', 'n_measured') }}
    end::double as n_legal,
    n_legal * if(year = marking_year, 1, pow(1 - annual_mortality, year - marking_year)) as survivors,
    round(survivors)::bigint as n_available,
    annual_mortality,
    legal_length_mm,
    {{ inches('legal_length_mm') }} as legal_length_in,
    annual_growth_mm,
    {{ inches('annual_growth_mm') }} as annual_growth_in,
    case
        when limit_problem is not null then limit_problem
        when n_legal is null and n_measured = 0 then 'the fish marked in ' || marking_year || ' have no total lengths'
        when n_legal is null then 'no growth curve to bring sublegal fish to size: set assumed_annual_growth_in'
        when survivors is null then 'no mortality estimate: set assumed_annual_mortality'
        else 'ok'
    end as status
from cohorts
order by survey_id, species, year, marking_year

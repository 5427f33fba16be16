with marks as (
    select
        survey_id,
        species,
        year,
        legal_length_mm,
        annual_growth_mm,
        count(*) as n_cohorts,
        if(count(n_available) = count(*), sum(n_available), null)::bigint as n_marked,
        min(nullif(status, 'ok')) as marking_problem
    from {{ ref('marked_cohorts') }}
    group by survey_id, species, year, legal_length_mm, annual_growth_mm
),

-- An unmeasured fish is legal if it was kept, and is otherwise shared out as the year's measured fish are.
sized as (
    select
        captures.* replace (marks.year as year),
        if(marks.legal_length_mm is null, true, captures.length_mm >= marks.legal_length_mm) as is_legal,
        coalesce(
            is_legal::integer,
            if(captures.is_removed, 1, null),
            {{ ratio(
                'sum(captures.n_fish * is_legal::integer) over alike',
                'sum(captures.n_fish * (is_legal is not null)::integer) over alike'
            ) }}
        ) as legal_share
    from {{ ref('int_capture_histories') }} as captures
    inner join marks
        on captures.survey_id = marks.survey_id and captures.species = marks.species and captures.year = marks.year + 1
    window alike as (partition by captures.survey_id, captures.species, captures.year, captures.is_removed)
),

samples as (
    select
        survey_id,
        species,
        year,
        sum(n_caught * legal_share)::double as n_examined,
        sum(n_fish * legal_share * (was_seen_earlier or is_untraced)::integer)::double as n_recaptured,
        bool_or(legal_share is null) as has_unsized_fish,
        max(last_date) filter (is_untraced) >= min(first_date) filter (is_given_mark and not is_tagged)
            as has_confounded_clips
    from sized
    group by survey_id, species, year
),

-- The legal fish released with a tag in the year itself, new or not, need no allowance for growth or death.
releases as (
    select
        marks.survey_id,
        marks.species,
        marks.year,
        sum(captures.n_fish)::double as n_released,
        {{ fish_where('captures.next_year = marks.year + 1', 'captures.n_fish') }}::double as n_seen_next_year
    from {{ ref('int_capture_histories') }} as captures
    inner join marks
        on captures.survey_id = marks.survey_id and captures.species = marks.species and captures.year = marks.year
    where captures.is_tagged and not captures.is_removed
        and (marks.legal_length_mm is null or captures.length_mm >= marks.legal_length_mm)
    group by all
),

configured as (
    select p.*, {{ limit_problem('p') }} as limit_problem, {{ population_settings('p', {
        'multi_year_limits': 'varchar', 'assessment_year': 'integer', 'single_census_min_recaptures': 'integer'
    }) }}
    from marks as p
),

judged as (
    select
        p.*,
        coalesce(releases.n_released, 0) as n_released,
        coalesce(releases.n_seen_next_year, 0) as n_seen_next_year,
        samples.n_examined,
        samples.n_recaptured,
        case
            when p.marking_problem is not null then p.marking_problem
            when samples.has_unsized_fish then 'the next year''s sample has no total lengths'
            when samples.has_confounded_clips then 'the next year''s clips cannot be told from earlier ones'
            when samples.n_recaptured = 0 then 'no recaptures in the next year'
            when samples.n_recaptured > least(p.n_marked, samples.n_examined) then 'more recaptures than marks'
        end as problem,
        if(problem is null, samples.n_recaptured, null) as r,
        {{ poisson_lower('r') }} as fewest,
        {{ poisson_upper('r') }} as most,
        case
            when p.limit_problem is not null then p.limit_problem
            when releases.n_released is null then 'no legal fish was released with a numbered tag'
            when samples.has_unsized_fish then 'the next year''s sample has no total lengths'
            when releases.n_seen_next_year < p.single_census_min_recaptures
                then 'fewer than ' || p.single_census_min_recaptures || ' recaptures'
            when releases.n_seen_next_year > samples.n_examined then 'more recaptures than legal fish examined'
        end as one_year_problem,
        if(one_year_problem is null, releases.n_seen_next_year, null) as one_year_r
    from configured as p
    inner join samples on p.survey_id = samples.survey_id and p.species = samples.species and p.year = samples.year
    left join releases on p.survey_id = releases.survey_id and p.species = releases.species and p.year = releases.year
),

tabled as (
    select * replace (
        if(multi_year_limits = 'one_decimal', {{ at_least('floor(10 * fewest) / 10', 0.1) }}, fewest) as fewest,
        if(multi_year_limits = 'one_decimal', round(most, 1), most) as most
    )
    from judged
)

select
    survey_id,
    species,
    year,
    if(legal_length_mm is null, 'all', 'legal') as size_class,
    n_cohorts,
    n_marked,
    if(limit_problem is null, n_examined, null) as n_examined,
    if(limit_problem is null, n_recaptured, null) as n_recaptured,
    {{ chapman('n_marked', 'n_examined', 'r') }} as abundance,
    nullif({{ root(chapman_variance('n_marked', 'n_examined', 'r')) }}, 0) as abundance_se,
    {{ chapman('n_marked', 'n_examined', 'most') }} as abundance_lower,
    {{ chapman('n_marked', 'n_examined', 'fewest') }} as abundance_upper,
    if(limit_problem is null, legal_length_mm - annual_growth_mm, null) as smallest_length_mm,
    {{ inches('smallest_length_mm') }} as smallest_length_in,
    multi_year_limits,
    row_number() over (
        partition by survey_id, species order by year = assessment_year desc, r desc nulls last, year desc
    ) = 1 as is_headline,
    coalesce(problem, {{ cautions(
        "if(pools.water_id is null, 'the group mixes waters', null)",
        "if(r < single_census_min_recaptures,
            'fewer than ' || single_census_min_recaptures || ' recaptures, so imprecise and likely too low', null)",
        "if(is_headline and year != assessment_year, 'assessment_year has no sample, so this year stands in', null)"
    ) }}) as status,
    if(limit_problem is null, n_released, null)::bigint as n_released,
    if(limit_problem is null, n_seen_next_year, null)::bigint as n_seen_next_year,
    {{ chapman('n_released', 'n_examined', 'one_year_r') }} - 1 as one_year_abundance,
    nullif({{ root(seber_variance('n_released', 'n_examined', 'one_year_r')) }}, 0) as one_year_abundance_se,
    {% for name, side in [('lower', -1), ('upper', 1)] %}
        if(
            one_year_abundance_se is null, null,
            {{ seber_limit('one_year_abundance', 'n_released', 'n_examined', 'one_year_r', side) }}
        ) as one_year_abundance_{{ name }},
    {% endfor %}
    coalesce(one_year_problem, {{ cautions(
        "if(pools.water_id is null, 'the group mixes waters', null)",
        "if(one_year_abundance_se is null, 'no standard error: every fish examined or marked was a recapture', null)"
    ) }}) as one_year_status
from tabled
inner join ({{ pool_extents() }}) as pools using (survey_id)
order by survey_id, species, year

-- One row per study, size class, stage, sample survey, day and effort: the fish examined, marked and recaptured.
-- The stage is `marking`, or `creel` or `netting` for the later recapture sample.
-- Counts are fractional where unmeasured fish were shared among the size classes.
with studies as (select * from {{ ref('int_marking_studies') }}),

samples as (
    select survey_id as sample_survey_id, survey_id as study_survey_id from {{ ref('surveys') }}
    union distinct
    select survey_id as sample_survey_id, marking_survey_id as study_survey_id from {{ ref('surveys') }}
),

sampled as (
    select studies.*, samples.sample_survey_id, surveys.start_date as sample_start_date
    from studies
    inner join samples on studies.survey_id = samples.study_survey_id
    inner join {{ ref('surveys') }} as surveys on samples.sample_survey_id = surveys.survey_id
),

netted_fish as (
    select
        sampled.survey_id,
        sampled.species,
        sampled.sample_survey_id,
        if(sampled.survey_id = sampled.sample_survey_id, 'marking', 'netting') as stage,
        fish.date,
        fish.effort_id,
        {{ comparable_length('fish', 'sampled') }} >= sampled.legal_length_mm as is_legal_now,
        {{ length_at_marking(
            comparable_length('fish', 'sampled'), 'coalesce(fish.date, sampled.sample_start_date)', 'sampled'
        ) }} >= sampled.legal_length_mm as was_legal,
        {{ shows_maturity('fish') }} as shows_maturity,
        stage = 'marking' and {{ has_tag('fish', 'sampled.has_unnumbered_tags') }} as is_tagged,
        stage = 'marking' and fish.fate = 'released' and (is_tagged or fish.is_clipped) as is_given_mark,
        fish.count,
        fish.in_catch,
        fish.checked_for_marks,
        -- A subsample's marks are already counted where the tally itself was marked.
        is_given_mark and (fish.in_catch or not sampled.has_batch_marks) as adds_to_marks
    from {{ ref('fish') }} as fish
    inner join sampled on fish.survey_id = sampled.sample_survey_id and fish.species = sampled.species
    where not fish.is_recapture
),

netted as (
    select
        * exclude (count, in_catch, checked_for_marks, adds_to_marks),
        sum(count) as n_rows,
        sum(count) filter (in_catch) as n_first_captures,
        sum(count) filter (in_catch and checked_for_marks) as n_examined,
        sum(count) filter (adds_to_marks) as n_marked
    from netted_fish
    group by all
),

in_creel as (
    select
        sampled.survey_id,
        sampled.species,
        sampled.sample_survey_id,
        'creel' as stage,
        fish.date,
        {{ length_at_marking(
            "if(sampled.legal_length_type = 'total', nullif(fish.length_mm, 0), null)", 'fish.date', 'sampled'
        ) }} >= sampled.legal_length_mm as was_legal,
        sum(fish.count) as n_rows,
        sum(fish.count * fish.checked_for_marks::integer) as n_examined
    from {{ source('records', 'creel_fish') }} as fish
    inner join sampled on fish.survey_id = sampled.sample_survey_id and fish.species = sampled.species
    where fish.tag is null and not {{ is_marked_in_creel('fish') }}
    group by all
),

-- A fish that bears only another study's mark is, for this one, unmarked.
came_in_marked as (
    select
        sampled.survey_id,
        sampled.species,
        sampled.sample_survey_id,
        if(fish.event = 'netting' and sampled.survey_id = sampled.sample_survey_id, 'marking', fish.event) as stage,
        if(fish.is_dated, fish.date, null) as date,
        fish.effort_id,
        coalesce(fish.study_survey_id = sampled.survey_id, false) as is_ours,
        {{ comparable_length('fish', 'sampled') }} >= sampled.legal_length_mm as is_legal_now,
        {{ length_at_marking(comparable_length('fish', 'sampled'), 'fish.date', 'sampled') }}
        >= sampled.legal_length_mm as is_long_enough,
        case
            when not is_ours then is_long_enough
            -- Unmarked recruits stay in the sample where growth is unknown, so marked ones must too.
            when stage != 'marking' and sampled.monthly_growth_mm is null and is_legal_now then true
            else fish.marking_length_mm >= sampled.legal_length_mm
        end as was_legal,
        coalesce(if(is_ours and fish.is_traced, fish.mark_shows_maturity, fish.shows_maturity), false)
            as shows_maturity,
        is_ours and fish.was_tagged as is_tagged,
        fish.count as n_rows,
        -- A fish tagged that same day was not among the marks at large that morning.
        fish.count * (fish.in_catch and not (stage = 'marking' and is_ours and fish.is_traced and fish.days_at_large = 0
            and fish.is_dated))::integer as n_examined,
        n_examined * is_ours::integer as n_recaptured,
        -- A marked fish found dead is no part of the catch, but is no longer at large.
        fish.count * (is_ours and fish.is_death)::integer as n_marked_dead,
        fish.count * (is_ours and fish.in_catch and fish.has_lost_tag and not fish.is_death)::integer as n_tags_lost,
        n_tags_lost * (fish.replacement_tag is not null)::integer as n_retagged
    from {{ ref('int_tag_encounters') }} as fish
    inner join sampled on fish.survey_id = sampled.sample_survey_id and fish.species = sampled.species
    where fish.event in ('netting', 'creel') and not fish.is_repeat
),

all_samples as (
    select *, false as is_ours from netted
    union all by name
    select *, false as is_ours, false as shows_maturity from in_creel
    union all by name
    select * from came_in_marked
),

captures as (
    select
        *,
        if(was_legal is null, null, not was_legal and (stage = 'creel' or coalesce(is_legal_now, false))) as is_recruit
    from all_samples
),

{% set likeness = ['stage', 'is_ours', 'is_tagged', 'is_given_mark', 'shows_maturity'] %}

kinds as (
    select survey_id, species, {{ likeness | join(', ') }}, was_legal, is_recruit, sum(n_rows) as n_rows
    from captures
    group by all
),

-- An unmeasured fish is shared out as the measured fish most like it are. Anglers keep legal fish.
shares as (
    select
        survey_id,
        species,
        {{ likeness | join(', ') }},
        {% for name, flag in [('legal_share', 'was_legal'), ('recruit_share', 'is_recruit')] %}
            coalesce(
                {{ share_of_measured(flag, 'alike') }},
                {{ share_of_measured(flag, 'same_stage') }},
                if(stage = 'creel', {{ 1 if loop.first else 0 }}, null),
                if(is_ours, {{ share_of_measured(flag, 'population', 'is_given_mark') if loop.first else 0 }}, null)
            ) as {{ name }}{{ ',' if not loop.last }}
        {% endfor %}
    from kinds
    window
        population as (partition by survey_id, species),
        same_stage as (partition by survey_id, species, stage, is_ours),
        alike as (partition by survey_id, species, {{ likeness | join(', ') }})
    qualify was_legal is null
),

shared_out as (
    select
        captures.*,
        coalesce(captures.was_legal::integer, shares.legal_share) as legal_share,
        coalesce(captures.is_recruit::integer, shares.recruit_share) as recruit_share
    from captures
    left join shares
        on captures.survey_id = shares.survey_id and captures.species = shares.species
            {% for column in likeness %}
                and captures.{{ column }} is not distinct from shares.{{ column }}
            {% endfor %}
),

classified as (
    select
        shared_out.*,
        classes.size_class,
        case classes.size_class
            when 'all' then 1
            when 'legal' then shared_out.legal_share
            else if(shared_out.shows_maturity, 1, shared_out.legal_share)
        end as weight
    from shared_out
    inner join studies on shared_out.survey_id = studies.survey_id and shared_out.species = studies.species
    cross join (values ('all'), ('legal'), ('adult')) as classes (size_class)
    where (classes.size_class = 'all' or studies.legal_length_mm is not null)
        -- Fish examined before the first mark went out could not have been marked.
        and (shared_out.stage = 'marking' or coalesce(shared_out.date >= studies.marking_start_date, true))
)

select
    survey_id,
    species,
    size_class,
    stage,
    sample_survey_id,
    date,
    effort_id,
    {% for column in [
        'n_first_captures', 'n_examined', 'n_recaptured', 'n_marked', 'n_marked_dead', 'n_tags_lost', 'n_retagged'
    ] %}
        coalesce(sum({{ column }} * weight), 0)::double as {{ column }},
    {% endfor %}
    coalesce(sum(n_examined * recruit_share) filter (size_class = 'legal' and stage != 'marking'), 0)::double
        as n_recruits,
    coalesce(sum(n_recaptured * weight) filter (is_long_enough is not null), 0)::double as n_recaptured_measured,
    coalesce(sum(n_recaptured) filter (is_long_enough), 0)::double as n_recaptured_long_enough,
    coalesce(sum(n_examined) filter (was_legal is not null and not is_ours), 0)::bigint as n_unmarked_measured,
    coalesce(sum(n_rows) filter (weight is null), 0)::bigint as n_unsized
from classified
group by all

-- One row per study and size class: M, C and R of the single census, and what stands in the way of any estimate.
with totals as (
    select
        captures.survey_id,
        captures.species,
        captures.size_class,
        sum(captures.n_marked + captures.n_retagged - captures.n_marked_dead - captures.n_tags_lost)
        filter (captures.stage = 'marking') as n_marked,
        sum(captures.n_first_captures) filter (captures.stage = 'marking') as n_first_captures,
        sum(captures.n_unsized) filter (captures.stage = 'marking') as n_unsized_at_marking,
        sum(captures.n_unsized) filter (captures.stage != 'marking') as n_unsized_later,
        {% for column in ['n_recaptured_measured', 'n_recaptured_long_enough'] %}
            sum(captures.{{ column }}) filter (captures.stage != 'marking') as {{ column }},
        {% endfor %}
        {% for column in ['n_examined', 'n_recaptured', 'n_recruits', 'n_unmarked_measured'] %}
            sum(captures.{{ column }}) filter (captures.stage != 'marking') as {{ column }},
            sum(captures.{{ column }}) filter (
                captures.stage = 'creel' and {{ is_within_year('captures.date', 'studies.marking_start_date') }}
            ) as {{ column }}_in_creel,
        {% endfor %}
        bool_or(captures.stage = 'creel' and captures.n_examined > 0) as has_creel_sample,
        bool_or(
            captures.stage != 'marking'
            and {{ months_of_growth('coalesce(captures.date, samples.start_date)', 'studies') }} > 0
        ) as had_time_to_grow
    from {{ ref('int_mark_captures') }} as captures
    inner join {{ ref('int_marking_studies') }} as studies
        on captures.survey_id = studies.survey_id and captures.species = studies.species
    inner join {{ ref('surveys') }} as samples on captures.sample_survey_id = samples.survey_id
    group by all
)

select
    studies.survey_id,
    studies.species,
    classes.size_class,
    studies.legal_length_mm,
    studies.monthly_growth_mm,
    {{ population_settings('studies', {'single_census_min_recaptures': 'integer'}) }},
    totals.* exclude (survey_id, species, size_class),
    -- R where marked fish face the length rule that unmarked ones do. The unmeasured fare as the measured did.
    if(
        classes.size_class = 'legal' and totals.n_unmarked_measured > 0 and totals.n_recaptured_measured > 0,
        totals.n_recaptured_long_enough + (totals.n_recaptured - totals.n_recaptured_measured)
        * least(totals.n_recaptured_long_enough / totals.n_recaptured_measured, 1),
        totals.n_recaptured
    ) as n_recaptured_by_length,
    case
        when classes.size_class != 'all' and studies.legal_length_mm is null then 'no legal length is set'
        when totals.n_unsized_at_marking > 0 then 'no ' || studies.legal_length_type || ' lengths to judge size by'
    end as marking_problem,
    case
        when classes.size_class = 'all' or not totals.had_time_to_grow then null
        when studies.monthly_growth_mm is null then 'not adjusted for recruitment: no ages to judge growth by'
        when totals.n_unmarked_measured = 0 and totals.n_examined > totals.n_recaptured
            then 'not adjusted for recruitment: the recapture sample has no lengths'
    end as recruitment_caution,
    studies.earlier_survey_id is not null and studies.has_batch_marks as has_confounded_clips
from {{ ref('int_marking_studies') }} as studies
cross join (values ('all'), ('legal'), ('adult')) as classes (size_class)
left join totals
    on studies.survey_id = totals.survey_id and studies.species = totals.species
        and classes.size_class = totals.size_class

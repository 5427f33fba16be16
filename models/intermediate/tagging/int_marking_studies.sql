-- One row per survey and species that was given marks, with what its estimates need to know of the marking.
with marks as (
    select
        fish.survey_id,
        fish.species,
        fish.length_type,
        fish.length_mm,
        fish.total_length_mm,
        {{ has_tag('fish') }} as is_tagged,
        sum(fish.count) as n_fish,
        bool_or(coalesce(fish.tag, fish.second_tag) is not null) as is_numbered,
        bool_or(fish.is_clipped) as is_clipped,
        bool_or(fish.in_catch) as in_catch,
        min(fish.date) as first_date,
        max(fish.date) as last_date
    from {{ ref('fish') }} as fish
    where not fish.is_recapture and fish.fate = 'released' and fish.count > 0
        and (fish.is_clipped or {{ has_tag('fish') }})
    group by all
),

populations as (
    select
        marks.survey_id,
        marks.species,
        surveys.water_id,
        nullif(surveys.marking_survey_id, surveys.survey_id) as earlier_survey_id,
        surveys.end_date,
        coalesce(min(marks.first_date), any_value(surveys.start_date)) as marking_start_date,
        coalesce(max(marks.last_date), any_value(surveys.start_date)) as last_mark_date,
        bool_or(marks.is_tagged) as has_tags,
        bool_or(marks.is_tagged) and not bool_or(marks.is_numbered) as has_unnumbered_tags,
        bool_or(marks.is_tagged and marks.is_clipped) as has_clipped_tags,
        bool_or(not marks.is_tagged and marks.in_catch) as has_batch_marks,
        if(count(marks.total_length_mm) = 0, min(marks.length_type) filter (marks.length_mm > 0), null)
            as own_length_type
    from marks
    inner join {{ ref('surveys') }} as surveys on marks.survey_id = surveys.survey_id
    group by all
),

configured as (
    select
        p.* exclude (own_length_type),
        -- A survey that runs on for months after its last mark holds the recapture sample too.
        if(p.end_date - p.last_mark_date between 0 and 45, p.end_date, p.last_mark_date) as marking_end_date,
        {% for name, type in [
            ('legal_length_mm', 'decimal(10, 4)'),
            ('tagging_length_mm', 'decimal(10, 4)'), ('monthly_growth_mm', 'decimal(10, 4)'),
            ('growing_season_months', 'integer'), ('growing_season_first_month', 'integer')
        ] %}
            {{ setting(name, 'p.survey_id', 'p.species') }}::{{ type }} as {{ name }},
        {% endfor %}
        -- With no limit to meet, lengths that cannot be converted are used as they were taken.
        coalesce(
            if({{ setting('legal_length_mm', 'p.survey_id', 'p.species') }} is null, p.own_length_type, null),
            {{ setting('legal_length_type', 'p.survey_id', 'p.species') }}
        ) as legal_length_type
    from populations as p
),

sized as (
    select
        marks.survey_id,
        marks.species,
        marks.is_tagged,
        marks.n_fish,
        configured.legal_length_mm,
        configured.tagging_length_mm,
        {{ comparable_length('marks', 'configured') }} as length_mm
    from marks
    inner join configured on marks.survey_id = configured.survey_id and marks.species = configured.species
),

tagging_lengths as (
    select
        survey_id,
        species,
        coalesce(
            any_value(tagging_length_mm),
            if(
                coalesce(sum(if(is_tagged, -n_fish, n_fish)) filter (length_mm < legal_length_mm), 0) >= 0,
                any_value(legal_length_mm),
                null
            ),
            min(length_mm) filter (is_tagged)
        ) as tagging_length_mm
    from sized
    group by all
),

-- A clip without a tag shows a lost tag only if fish of that size were all tagged. A few slips are allowed.
loss_evidence as (
    select
        sized.survey_id,
        sized.species,
        tagging_lengths.tagging_length_mm,
        bool_and(sized.is_tagged) as is_all_tagged,
        coalesce(
            sum(sized.n_fish * if(sized.is_tagged, 1, -50))
            filter (sized.is_tagged or sized.length_mm >= tagging_lengths.tagging_length_mm) > 0,
            false
        ) as can_show_tag_loss
    from sized
    inner join tagging_lengths
        on sized.survey_id = tagging_lengths.survey_id and sized.species = tagging_lengths.species
    group by all
),

yearly_growth as (
    select
        survey_id,
        species,
        age,
        mean_length_mm,
        (lead(mean_length_mm) over by_age - mean_length_mm) / (lead(age) over by_age - age) as increment_mm
    from {{ ref('catch_at_age') }}
    where sex = 'all' and length_type = 'total' and age is not null and mean_length_mm is not null
    window by_age as (partition by survey_id, species order by age)
),

-- The age whose mean length is nearest the middle of the last sublegal inch stands for the fish about to recruit.
sublegal_growth as (
    select
        configured.survey_id,
        configured.species,
        abs(yearly_growth.mean_length_mm - (configured.legal_length_mm - 12.7)) as distance_mm,
        round({{ inches('yearly_growth.increment_mm') }} / configured.growing_season_months, 1) as monthly_growth_in
    from configured
    inner join yearly_growth
        on configured.survey_id = yearly_growth.survey_id and configured.species = yearly_growth.species
    where configured.legal_length_type = 'total' and yearly_growth.increment_mm > 0
        and distance_mm <= greatest(yearly_growth.increment_mm, 25.4)
    qualify row_number() over (
        partition by configured.survey_id, configured.species order by distance_mm, yearly_growth.age
    ) = 1
)

select
    configured.* exclude (end_date, last_mark_date, tagging_length_mm, monthly_growth_mm, growing_season_first_month),
    loss_evidence.* exclude (survey_id, species),
    coalesce(
        configured.monthly_growth_mm, {{ millimetres('sublegal_growth.monthly_growth_in') }}::decimal(10, 4)
    ) as monthly_growth_mm,
    coalesce(
        configured.growing_season_first_month,
        if(month(configured.marking_end_date) between 3 and 5, month(configured.marking_end_date) + 1, 5)
    ) as growing_season_first_month
from configured
inner join loss_evidence
    on configured.survey_id = loss_evidence.survey_id and configured.species = loss_evidence.species
left join sublegal_growth
    on configured.survey_id = sublegal_growth.survey_id and configured.species = sublegal_growth.species

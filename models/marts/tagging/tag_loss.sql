with encounters as (
    select
        study_survey_id as survey_id,
        study_species as species,
        case
            when event = 'return' then 'double_tags'
            when is_in_marking then 'marking'
            else 'year'
        end as stage,
        date,
        count,
        has_lost_tag,
        is_traced,
        tag = mark_tag or second_tag = mark_tag as shows_first,
        tag = mark_second_tag or second_tag = mark_second_tag as shows_second
    from {{ ref('int_tag_encounters') }}
    where event != 'tagging' and was_tagged and in_catch and not is_repeat
        and (event != 'return' or (is_counted and bears_tag and mark_tag != mark_second_tag))
),

seen_again as (
    select encounters.*
    from encounters
    inner join {{ ref('int_marking_studies') }} as studies
        on encounters.survey_id = studies.survey_id and encounters.species = studies.species
    where encounters.stage != 'year' or {{ is_within_year('encounters.date', 'studies.marking_start_date') }}
),

counted as (
    select
        studies.survey_id,
        studies.species,
        stages.stage,
        studies.can_show_tag_loss,
        studies.has_clipped_tags,
        studies.is_all_tagged or studies.monthly_growth_mm is not null as knows_who_was_tagged,
        coalesce(sum(seen_again.count), 0)::bigint as n_examined,
        count(*) filter (seen_again.shows_first and seen_again.shows_second is not true) as n_first_only,
        count(*) filter (seen_again.shows_second and seen_again.shows_first is not true) as n_second_only,
        if(
            stages.stage = 'double_tags',
            n_first_only + n_second_only,
            coalesce(sum(seen_again.count) filter (seen_again.has_lost_tag), 0)
        )::bigint as n_lost
    from {{ ref('int_marking_studies') }} as studies
    cross join (values ('marking'), ('year'), ('double_tags')) as stages (stage)
    left join seen_again
        on studies.survey_id = seen_again.survey_id and studies.species = seen_again.species
            and stages.stage = seen_again.stage
    where studies.has_tags
    group by studies.survey_id, studies.species, stages.stage, studies.can_show_tag_loss, studies.has_clipped_tags,
        knows_who_was_tagged
),

judged as (
    select
        c.*,
        {{ setting('assumed_tag_loss', 'c.survey_id', 'c.species') }}::double as assumed_tag_loss,
        case
            when c.stage = 'double_tags' then if(c.n_examined = 0, 'no double-tagged fish was returned', null)
            when c.n_examined = 0 then 'no tagged fish was seen again'
            when not c.can_show_tag_loss then 'fish of tagging size were also released with a clip alone'
            when c.n_lost = 0 and not c.has_clipped_tags then 'tagged fish had no clip to show a loss'
        end as problem,
        {{ proportion_columns('share', 'if(problem is null, c.n_lost, null)', 'c.n_examined') }}
    from counted as c
)

select
    survey_id,
    species,
    stage,
    n_examined,
    n_lost,
    -- Where each of two tags is lost at the rate p, a share s = 2p / (1 + p) of the fish returned has only one.
    {% for part in ['', '_lower', '_upper'] %}
        if(stage = 'double_tags', share{{ part }} / (2 - share{{ part }}), share{{ part }}) as tag_loss{{ part }},
    {% endfor %}
    share_se * if(stage = 'double_tags', 2 / pow(2 - share, 2), 1) as tag_loss_se,
    {% for part in ['', '_se', '_lower', '_upper'] %}
        case
            when stage != 'year' then null
            when share > 0 then share{{ part }}
            else {{ '0' if part == '_se' else 'coalesce(assumed_tag_loss, 0)' }}
        end as tag_loss_used{{ part }},
    {% endfor %}
    if(stage = 'double_tags', n_first_only, null) as n_first_only,
    if(stage = 'double_tags', n_second_only, null) as n_second_only,
    case
        when problem is not null then problem
        when stage = 'year' and n_lost > 0 and not knows_who_was_tagged
            then 'tag loss may include clipped fish that grew to tagging size'
        else 'ok'
    end as status
from judged
order by survey_id, species, stage

with encounters as not materialized (select * from {{ ref('int_tag_encounters') }}),

tags_given as (
    {% for column, event in [('tag', 'tagging'), ('second_tag', 'tagging'), ('replacement_tag', 'netting')] %}
        select event_id, survey_id, {{ column }} as tag, count from encounters
        where event = '{{ event }}' and {{ column }} is not null
        {{ "and second_tag is distinct from tag" if column == 'second_tag' }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

-- A survey that looks for another's marks shares its series of tag numbers.
shared_tags as (
    select tags_given.event_id, tags_given.tag
    from tags_given
    inner join {{ ref('surveys') }} as surveys on tags_given.survey_id = surveys.survey_id
    qualify sum(tags_given.count) over (
        partition by coalesce(surveys.marking_survey_id, surveys.survey_id), tags_given.tag
    ) > 1
),

recaptures as (
    select
        encounters.*,
        studies.has_tags,
        coalesce(
            'tag ' || coalesce(encounters.tag, encounters.second_tag), 'fish ' || encounters.fish_id, 'A fish'
        ) as name,
        if(
            encounters.length_type = encounters.mark_size.length_type,
            encounters.mark_size.length_mm - encounters.length_mm,
            encounters.mark_size.total_length_mm - encounters.total_length_mm
        ) as shrinkage_mm
    from encounters
    left join {{ ref('int_marking_studies') }} as studies
        on encounters.study_survey_id = studies.survey_id and encounters.study_species = studies.species
    where encounters.event != 'tagging'
),

{% set checks = {
    'return matches no tag': (
        "link_problem = 'return matches no tag'",
        "'No fish was released with ' || name || coalesce(' in ' || survey_id, '') || '. The return is not counted.'"),
    'tag used in several waters': (
        "link_problem = 'tag used in several waters'",
        "'Several waters have a ' || name || '. The return is not counted until it has a survey_id or water_id.'"),
    'recapture of another species': (
        "link_problem = 'recapture of another species'",
        "'The ' || name || ' was given to a ' || mark_species || ' and came back on a ' || species || '.'"),
    'recapture before tagging': (
        "link_problem = 'recapture before tagging'",
        "'The ' || name || ' came back on ' || date || ' and was given on ' || mark_date || '.'"),
    'recapture much shorter': (
        "is_traced and shrinkage_mm > greatest(25.4, 0.1 * mark_size.length_mm)",
        "'The ' || name || ' came back ' || round(shrinkage_mm)::integer || ' mm shorter than at tagging.'"),
    'recapture after death': (
        "is_after_death and not is_repeat",
        "'The ' || name || ' came back on ' || date || ', and its fish was dead or kept on ' || death_date || '.'"),
    'tag reported twice': (
        "is_repeat",
        "'The catch of ' || name || ' is already reported. It counts once.'"),
    'return from another water': (
        "is_traced and event = 'return' and water_id != mark_water_id",
        "'The ' || name || ' was given in ' || mark_water_id || ' and returned from ' || water_id || '. It is counted.'"),
    'recapture matches no tag': (
        "event != 'return' and is_recapture and bears_tag and not is_traced and link_problem is null and has_tags",
        "'No fish was released with ' || name || '. It counts as a recapture, since it is recorded as one.'"),
} %}

row_issues as (
    {% for issue, (condition, detail) in checks.items() %}
        select {{ data_issue(
            issue, 'fish', detail, 'coalesce(survey_id, mark_survey_id)', 'study_species', 'recaptures'
        ) }}, event
        from recaptures
        where {{ condition }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

excess_recaptures as (
    select distinct survey_id, species from {{ ref('abundance') }}
    where status = 'more recaptures than marks'
),

unclaimed as (
    select recaptures.survey_id, recaptures.species, sum(recaptures.count) as n_fish
    from recaptures
    anti join {{ ref('int_marking_studies') }} as studies
        on recaptures.marking_survey_id = studies.survey_id and recaptures.species = studies.species
    -- Tags of earlier years turn up in any survey, and are no sign that a link was forgotten.
    where recaptures.event != 'return' and recaptures.is_recapture
        and (recaptures.is_within_year or not recaptures.is_traced)
        -- A group may look for the marks of its earlier years.
        and (recaptures.survey_id, recaptures.species) not in (
            select pools.member_survey_id, years.species
            from {{ ref('multi_year_abundance') }} as years
            inner join {{ ref('int_survey_pools') }} as pools on years.survey_id = pools.survey_id
            where pools.is_group
        )
    group by all
),

marked_earlier as (
    select survey_id, species, sum(count) as n_fish
    from encounters
    where event = 'netting' and is_recapture and in_catch and study_survey_id != survey_id
    group by all
),

-- They are older and longer than the unmarked fish, so the sizes of the rest run low.
left_out_of_sizes as (
    select marked_earlier.*, coalesce(caught.n_fish, 0) as n_first_captures
    from marked_earlier
    left join (
        select survey_id, species, sum(n_first_captures) as n_fish from {{ ref('int_size_tallies') }} group by all
    ) as caught on marked_earlier.survey_id = caught.survey_id and marked_earlier.species = caught.species
    where 20 * marked_earlier.n_fish >= coalesce(caught.n_fish, 0)
)

select
    * exclude (event) replace (
        case event when 'return' then 'tag_returns' when 'creel' then 'creel_fish' else table_name end as table_name
    )
from row_issues
union all
select {{ data_issue(
    'one tag on two fish', 'fish',
    "'The tag ' || shared_tags.tag || ' was given more than once. If this fish came in with it, set is_recapture.'",
    'encounters.survey_id', 'encounters.species', 'encounters'
) }}
from shared_tags
inner join encounters on shared_tags.event_id = encounters.event_id
union all
select {{ data_issue(
    'more recaptures than marks', 'fish',
    "'More fish came in marked than had been released with a mark, so there is no estimate.'", 'survey_id', 'species'
) }}
from excess_recaptures
union all
select {{ data_issue(
    'recaptures without marks', 'surveys',
    "n_fish || ' came in marked and are in no abundance estimate. Set the survey''s marking_survey_id,"
    ~ " or give tag or is_clipped for the fish that it marked.'",
    'survey_id', 'species'
) }}
from unclaimed
union all
select {{ data_issue(
    'earlier marks left out of sizes', 'fish',
    "n_fish || ' fish bore an earlier survey''s mark, beside ' || n_first_captures || ' first captures. As recaptures"
    ~ " they are left out of sizes and ages, so PSD, percent legal and old ages may run low.'",
    'survey_id', 'species'
) }}
from left_out_of_sizes

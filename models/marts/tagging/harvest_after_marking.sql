with studies as (select * from {{ ref('int_marking_studies') }}),

periods as (
    select
        periods.survey_id as creel_survey_id,
        periods.period,
        periods.start_date,
        periods.end_date,
        coalesce(surveys.marking_survey_id, surveys.survey_id) as survey_id
    from {{ ref('creel_periods') }} as periods
    inner join {{ ref('surveys') }} as surveys on periods.survey_id = surveys.survey_id
),

-- A period belongs to the year that holds its middle.
periods_of_year as (
    select
        periods.*,
        studies.species,
        {{ is_within_year(
            'periods.start_date + ((periods.end_date - periods.start_date) // 2)::integer', 'studies.marking_start_date'
        ) }} as is_in_year,
        bool_and(is_in_year) over (partition by periods.creel_survey_id, studies.species) as is_whole_survey
    from periods
    inner join studies on periods.survey_id = studies.survey_id
    qualify is_in_year
),

-- A whole survey's total is preferred, since its variance knows what the periods borrowed from each other.
parts as (
    select distinct
        survey_id,
        species,
        creel_survey_id,
        if(is_whole_survey, 'survey', 'period') as scope,
        if(is_whole_survey, creel_survey_id, period) as label
    from periods_of_year
),

{% set se = 'coalesce(totals.harvested_se_by_day, totals.harvested_se)' %}

harvests as (
    select
        parts.survey_id,
        parts.species,
        if(count(totals.harvested) = count(*), sum(totals.harvested), null) as harvested,
        if(count({{ se }}) = count(*), sqrt(sum(pow({{ se }}, 2))), null) as harvested_se,
        if(count(totals.released) = count(*), sum(totals.released), null) as released,
        min(nullif(totals.status, 'ok')) as creel_status
    from parts
    left join {{ ref('creel_harvest_totals') }} as totals
        on parts.creel_survey_id = totals.survey_id and parts.species = totals.species and parts.scope = totals.scope
            and parts.label = totals.label
    group by all
),

kept_tags as (
    select
        fish.mark_survey_id as survey_id,
        fish.mark_species as species,
        count(*) as n_returns,
        count(*) filter (not exists (
            select 1 from periods_of_year as surveyed
            where surveyed.survey_id = fish.mark_survey_id and surveyed.species = fish.mark_species
                and fish.date between surveyed.start_date and surveyed.end_date
        )) as n_unsurveyed_returns
    from {{ ref('int_tag_encounters') }} as fish
    where fish.is_angled and fish.is_counted and fish.is_death and fish.is_within_year
    group by all
),

tags_in_creel as (
    select fish.study_survey_id as survey_id, fish.study_species as species, sum(fish.count) as n_tagged
    from {{ ref('int_tag_encounters') }} as fish
    inner join studies on fish.study_survey_id = studies.survey_id and fish.study_species = studies.species
    where fish.event = 'creel' and fish.was_tagged and not fish.is_repeat
        and {{ is_within_year('fish.date', 'studies.marking_start_date') }}
    group by all
),

joined as (
    select
        fishable.survey_id,
        fishable.species,
        fishable.size_class,
        harvests.harvested,
        harvests.harvested_se,
        harvests.released,
        coalesce(every_size.n_examined_in_creel, 0) as n_examined,
        coalesce(fishable.n_recruits_in_creel, 0) as n_recruits,
        1 - coalesce({{ ratio(
            'fishable.n_recruits_in_creel', 'fishable.n_examined_in_creel + fishable.n_recruits_in_creel'
        ) }}, 0) as share_legal_at_marking,
        harvests.harvested * share_legal_at_marking as adjusted_harvest,
        {{ ratio('fishable.n_first_captures', 'every_size.n_first_captures') }} as share_legal_in_nets,
        harvests.harvested * {{ ratio('coalesce(tags_in_creel.n_tagged, 0)', 'every_size.n_examined_in_creel') }}
            as expected_returns,
        if(harvests.survey_id is null, null, kept_tags.n_unsurveyed_returns) as n_unsurveyed_returns,
        if(harvests.survey_id is null, null, kept_tags.n_unsurveyed_returns / kept_tags.n_returns)
            as unsurveyed_return_share,
        case
            when harvests.survey_id is null then 'no creel survey in the year after marking'
            when harvests.harvested is null then 'no harvest estimate' || coalesce(': ' || harvests.creel_status, '')
            else {{ cautions(
                "'harvest: ' || harvests.creel_status",
                "if(fishable.size_class = 'legal' and coalesce(every_size.n_examined_in_creel, 0) = 0,
                    'not adjusted for recruitment: the clerk examined no fish', fishable.recruitment_caution)"
            ) }}
        end as status
    from {{ ref('int_census_populations') }} as fishable
    inner join {{ ref('int_census_populations') }} as every_size
        on fishable.survey_id = every_size.survey_id and fishable.species = every_size.species
            and every_size.size_class = 'all'
    {% for name in ['harvests', 'kept_tags', 'tags_in_creel'] %}
        left join {{ name }} on fishable.survey_id = {{ name }}.survey_id and fishable.species = {{ name }}.species
    {% endfor %}
    where fishable.size_class = if(fishable.legal_length_mm is null, 'all', 'legal')
)

select
    * exclude (status),
    -- The Houghton report adds the share, as a whole percent, to a harvest that is only the rest of the year's.
    harvested * (1 + round(round(100 * unsurveyed_return_share, 9)) / 100) as harvest_with_unsurveyed_months,
    {{ ratio('harvested', '1 - unsurveyed_return_share') }} as full_year_harvest,
    status
from joined
order by survey_id, species

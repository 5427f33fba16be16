with places as (
    select
        fish.mark_survey_id as survey_id,
        fish.mark_species as species,
        case
            when fish.is_in_marking then 'marking'
            when not fish.is_angled then 'later_netting'
            when fish.is_reported_by_angler then 'angler'
            else 'clerk'
        end as recapture_source,
        fish.mark_section as tagging_place,
        case
            when fish.water_id != fish.mark_water_id
                then concat_ws(': ', coalesce(waters.name, fish.water_id), fish.section)
            else fish.section
        end as recapture_place,
        coalesce(fish.water_id != fish.mark_water_id, false) as is_other_water,
        count(*) as n_recaptures,
        count(distinct fish.mark_id) as n_fish,
        median(fish.days_at_large)::double as median_days_at_large
    from {{ ref('int_tag_encounters') }} as fish
    left join {{ ref('waters') }} as waters on fish.water_id = waters.water_id
    where fish.is_traced and fish.is_counted
    group by all
)

select
    *,
    {{ ratio(
        'if(recapture_place is null, null, n_recaptures)',
        'sum(n_recaptures) filter (recapture_place is not null)
        over (partition by survey_id, species, recapture_source, tagging_place)'
    ) }} as proportion
from places
order by all

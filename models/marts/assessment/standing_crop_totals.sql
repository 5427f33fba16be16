with pools as (
    {{ pool_extents() }}
),

-- Catch is set against crop only for the species that have both.
totals as (
    select
        survey_id,
        count(abundance) as n_species,
        sum(abundance order by species) as abundance,
        sum(abundance_over_all_surveys order by species) as abundance_over_all_surveys,
        if(count(biomass_lb) = count(abundance), sum(biomass_lb order by species), null) as biomass_lb,
        sum(annual_catch order by species) as annual_catch,
        sum(annual_catch order by species) filter (abundance is not null) as annual_catch_of_estimated_species,
        {{ ratio(
            'annual_catch_of_estimated_species', 'sum(abundance order by species) filter (annual_catch is not null)'
        ) }} as catch_to_crop,
        if(count(catch_to_crop) > 0, count(*) filter (catch_to_crop > 1), null) as n_species_with_catch_above_crop,
        sum(n_legal_keyed * years_past_legal_size order by species) / sum(n_legal_keyed order by species)
            as years_past_legal_size,
        count(*) filter (abundance is null) as n_species_not_estimated
    from {{ ref('standing_crop') }}
    group by survey_id
)

select
    totals.*,
    {{ per_area_columns('pools.area_acres') }},
    case
        when totals.n_species = 0 then 'no species has an abundance estimate'
        when totals.biomass_lb is null then 'a species has no weights, so there is no total weight'
        else 'ok'
    end as status
from totals
inner join pools on totals.survey_id = pools.survey_id
order by totals.survey_id

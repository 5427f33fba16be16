with pools as (
    {{ pool_extents() }}
),

members as (select * from {{ ref('int_survey_pools') }}),

estimates as (
    select members.survey_id as pool_id, stock.*
    from {{ ref('int_fishable_stock') }} as stock
    inner join members on stock.survey_id = members.member_survey_id
    union all
    select stock.survey_id as pool_id, stock.*
    from {{ ref('int_fishable_stock') }} as stock
    inner join pools on stock.survey_id = pools.survey_id
    where pools.is_group and stock.abundance is not null
),

-- A group averages its surveys' estimates, unless they have none or its own is given in settings.
used as (
    select * from estimates
    qualify rank() over (
        partition by pool_id, species
        order by case
            when survey_id != pool_id then if(abundance is null, 4, 2)
            when abundance_method = 'assumed' then 1
            else 3
        end
    ) = 1
),

crops as (
    select
        pool_id as survey_id,
        species,
        count(abundance) as n_estimates,
        sum(abundance order by used.survey_id) as summed,
        if(count(abundance_se) = count(abundance), sqrt(sum(pow(abundance_se, 2) order by used.survey_id)), null)
            as summed_se,
        string_agg(distinct abundance_method, ';' order by abundance_method) filter (abundance is not null)
            as abundance_method,
        max(legal_length_mm) as legal_length_mm,
        count(distinct coalesce(legal_length_mm, 0)) filter (abundance is not null) > 1 as has_mixed_limits,
        bool_or(used.survey_id = pool_id) as is_own,
        min(nullif(status, 'ok')) as remark,
        min(nullif(status, 'ok')) filter (abundance is not null) as caution
    from used
    group by pool_id, species
),

surveyed as (
    select
        pool_id as survey_id,
        count(distinct used.survey_id) filter (abundance is not null and used.survey_id != pool_id) as n_surveys
    from used
    group by pool_id
),

-- A creel whose periods name no fishing year is one year's, unless it ran for longer.
creel_totals as (
    select * from {{ ref('creel_harvest_totals') }}
    where scope = 'year' or (scope = 'survey' and end_date - start_date <= 366)
    qualify scope = max(scope) over (partition by survey_id)
),

-- A creel counts toward the survey whose marks it looked for, and toward any group that holds either.
creel_years as (
    select distinct
        members.survey_id,
        totals.survey_id as creel_id,
        if(totals.scope = 'year', totals.label, coalesce(marking.year, creels.year)::varchar) as fishing_year,
        totals.species,
        totals.harvested,
        totals.is_complete,
        totals.end_date - totals.start_date + 1 as days
    from creel_totals as totals
    inner join (
        select *, unnest([survey_id, marking_survey_id]) as counts_toward from {{ ref('surveys') }}
    ) as creels on totals.survey_id = creels.survey_id
    left join {{ ref('surveys') }} as marking on creels.marking_survey_id = marking.survey_id
    inner join members on creels.counts_toward = members.member_survey_id
),

-- A species with no row in one of the years was not caught in it.
creel as (
    select
        survey_id,
        species,
        n_years,
        if(bool_and(harvested is not null and is_complete), sum(harvested order by creel_id, fishing_year), null)
        / n_years as mean_catch,
        sum(days) / count(distinct fishing_year) as days_a_year
    from (select *, count(distinct fishing_year) over (partition by survey_id) as n_years from creel_years) as counted
    group by survey_id, species, n_years
),

registered as (
    select p.survey_id, p.species, avg(harvest.harvested) as mean_catch, count(*) as n_years
    from (
        select crops.*, {{ setting('registered_harvest_lag', 'crops.survey_id', 'crops.species') }}::integer as lag
        from crops
    ) as p
    inner join pools on p.survey_id = pools.survey_id
    inner join {{ ref('registered_harvest') }} as harvest
        on pools.water_id = harvest.water_id and p.species = harvest.species
    where harvest.year - p.lag between pools.first_year and pools.last_year
    group by all
),

populations as materialized (
    select p.*, {{ limit_problem('p') }} as limit_problem, {{ population_settings('p', {
        'assumed_annual_catch': 'double', 'assumed_mean_weight_g': 'double', 'legal_length_mm': 'double'
    }) }}
    from (
        select survey_id, species from crops
        union
        select survey_id, species from creel
        union
        select survey_id, species from {{ ref('settings') }}
        where name = 'assumed_annual_catch' and species is not null
    ) as p
    semi join surveyed on p.survey_id = surveyed.survey_id
),

sizes as materialized (
    select
        populations.survey_id,
        populations.species,
        members.member_survey_id,
        coalesce(crops.legal_length_mm, populations.legal_length_mm) as limit_mm,
        life.* exclude (survey_id, species)
    from populations
    inner join members on populations.survey_id = members.survey_id
    left join crops on populations.survey_id = crops.survey_id and populations.species = crops.species
    left join {{ ref('int_life_history') }} as life
        on populations.survey_id = life.survey_id and populations.species = life.species
    where populations.limit_problem is null
),

-- Weighed fish are often chosen by length, so the measured catch is put through the line where there is one.
weights as (
    select
        sizes.survey_id,
        sizes.species,
        fish.is_in_size_sample and fish.total_length_mm is not null
        and sizes.weight_ln_a + sizes.weight_b is not null and sizes.weight_remark is null as is_predicted,
        sum(fish.count * exp(sizes.weight_ln_a) * pow(fish.total_length_mm, sizes.weight_b)) as predicted_g,
        sum(fish.count) as n_fish,
        sum(fish.count * fish.weight_g) as weighed_g,
        {{ fish_where('fish.weight_g is not null') }} as n_weighed
    from {{ ref('fish') }} as fish
    inner join sizes on fish.survey_id = sizes.member_survey_id and fish.species = sizes.species
    where not fish.is_recapture and coalesce(fish.total_length_mm >= sizes.limit_mm, sizes.limit_mm is null)
        and {{ is_possible_weight('fish.length_mm', 'fish.weight_g') }} is not false
    group by sizes.survey_id, sizes.species, is_predicted
),

mean_weights as (
    select
        survey_id,
        species,
        coalesce(
            {{ ratio('sum(predicted_g) filter (is_predicted)', 'sum(n_fish) filter (is_predicted)') }},
            {{ ratio('sum(weighed_g)', 'sum(n_weighed)') }}
        ) as weight_g
    from weights
    group by survey_id, species
),

-- The key gives the ages of the legal catch. A bin that holds the limit counts in part.
legal_ages as (
    select
        sizes.survey_id,
        sizes.species,
        lengths.n_fish * ages.proportion
        * least((lengths.length_bin_mm + lengths.bin_width_mm - sizes.limit_mm) / lengths.bin_width_mm, 1) as n_legal,
        ages.age,
        {{ age_at_length('sizes.limit_mm') }} as age_on_curve
    from sizes
    inner join {{ ref('length_frequency') }} as lengths
        on sizes.member_survey_id = lengths.survey_id and sizes.species = lengths.species
    inner join {{ ref('age_length_key') }} as ages
        on lengths.survey_id = ages.survey_id and lengths.species = ages.species and lengths.sex = ages.sex
        and lengths.length_bin_mm = ages.length_bin_mm
    where lengths.sex = 'all' and lengths.length_type = 'total' and ages.age is not null and ages.proportion > 0
        and lengths.length_bin_mm + lengths.bin_width_mm > sizes.limit_mm
),

turnover as (
    select
        survey_id,
        species,
        any_value(legal_age) as age_at_legal_size,
        sum(n_legal) as n_legal_keyed,
        sum(n_legal * greatest(age - legal_age, 0)) / sum(n_legal) as years_past_legal_size
    from (
        select *, coalesce(age_on_curve, min(age) over (partition by survey_id, species)) as legal_age from legal_ages
    ) as dated
    group by survey_id, species
)

select
    populations.survey_id,
    populations.species,
    coalesce(crops.n_estimates, 0) as n_estimates,
    crops.summed / crops.n_estimates as abundance,
    crops.summed_se / crops.n_estimates as abundance_se,
    crops.summed / if(crops.is_own, 1, surveyed.n_surveys) as abundance_over_all_surveys,
    crops.abundance_method,
    coalesce(crops.legal_length_mm, populations.legal_length_mm) as min_length_mm,
    {{ inches('min_length_mm') }} as min_length_in,
    coalesce(populations.assumed_mean_weight_g, mean_weights.weight_g) as mean_weight_g,
    {{ pounds('abundance * mean_weight_g') }} as biomass_lb,
    {{ per_area_columns('pools.area_acres') }},
    coalesce(populations.assumed_annual_catch, registered.mean_catch, creel.mean_catch) as annual_catch,
    case
        when populations.assumed_annual_catch is not null then 'settings'
        when registered.mean_catch is not null then 'registered_harvest'
        when creel.mean_catch is not null then 'creel'
    end as catch_source,
    case catch_source when 'registered_harvest' then registered.n_years when 'creel' then creel.n_years end
        as n_catch_years,
    annual_catch / pools.area_acres as annual_catch_per_acre,
    {{ pounds('annual_catch * mean_weight_g') }} / pools.area_acres as annual_catch_lb_per_acre,
    {{ ratio('annual_catch', 'abundance') }} as catch_to_crop,
    turnover.age_at_legal_size,
    turnover.n_legal_keyed,
    turnover.years_past_legal_size,
    case
        when abundance is null then coalesce('no abundance estimate: ' || crops.remark, 'no abundance estimate')
        else {{ cautions(
            "'abundance: ' || crops.caution",
            "if(pools.water_id is null, 'the group mixes waters, so nothing is per area', null)",
            "if(crops.has_mixed_limits, 'the surveys differ in legal length', null)",
            "populations.limit_problem",
            "if(mean_weight_g is null, 'no weights: set assumed_mean_weight_g', null)",
            "if(catch_source = 'creel' and creel.days_a_year < 180, 'the creel covers under half the year', null)",
            "if(annual_catch is null and creel.n_years is not null, 'a creel year is incomplete', null)"
        ) }}
    end as status
from populations
inner join pools on populations.survey_id = pools.survey_id
inner join surveyed on populations.survey_id = surveyed.survey_id
{% for name in ['crops', 'creel', 'registered', 'mean_weights', 'turnover'] %}
    left join {{ name }} on populations.survey_id = {{ name }}.survey_id and populations.species = {{ name }}.species
{% endfor %}
order by populations.survey_id, populations.species

with cells as (
    select
        *,
        sum_length / n_aged as cell_length,
        -- Fish of filled bins have no observed age, so they do not weigh on length at age.
        if(stratum >= 0, stratum_own_catch * proportion, 0) as length_weight
    from {{ in_batch(ref('int_key_cells')) }}
),

totals as (
    select
        survey_id,
        species,
        sex,
        sum(catch) as total_catch,
        sum(n_sampled) as total_sampled,
        sum(n_sampled) filter (stratum >= 0) as total_measured,
        1 - 1 / max(across_gears) as share_from_unmeasured_gears
    from {{ in_batch(ref('int_length_strata')) }}
    group by all
),

populations as (
    select
        populations.*,
        totals.* exclude (survey_id, species, sex),
        case
            when populations.n_aged = 0 then 'no fish aged'
            when populations.n_caught = 0 then 'no catch to apply the key to'
            when totals.total_sampled = 0 and populations.age_structure_gears is not null
                then 'no measured catch in age_structure_gears'
            when totals.total_sampled = 0 then 'no fish in the catch was measured or aged'
            when totals.total_measured > 0 and populations.n_in_key = 0 then 'no aged fish has a usable length'
        end as no_estimate
    from {{ in_batch(ref('int_populations')) }} as populations
    left join totals using (survey_id, species, sex)
),

by_age as (
    select
        survey_id,
        species,
        sex,
        age,
        sum(n_aged)::bigint as n_aged,
        sum(stratum_catch * proportion) as catch,
        sum(stratum_catch * balanced_proportion) as catch_sex_weighted,
        sum((stratum_catch - stratum_own_catch) * proportion) as catch_filled,
        sum((stratum_catch - stratum_sampled) * proportion) as catch_unmeasured,
        coalesce(sum({{ ratio('stratum_catch ** 2 * proportion * (1 - proportion)', 'stratum_aged - 1') }}), 0)
            as key_variance,
        sum(stratum_catch * proportion ** 2) as sum_proportion_squared,
        sum(length_weight) as weight,
        {{ ratio('sum(length_weight * cell_length)', 'sum(length_weight)') }} as weighted_mean,
        sum(length_weight * cell_length ** 2) as weighted_squares,
        coalesce(sum(n_aged) filter (stratum >= 0), 0)::bigint as n_lengths,
        sum(sum_length) / n_lengths as plain_mean,
        sum(sum_length_squared) as plain_squares
    from cells
    group by survey_id, species, sex, age
),

estimated as (
    select
        populations.* exclude (n_aged),
        by_age.* exclude (survey_id, species, sex),
        if(populations.no_estimate is null, 1, null) as if_estimable,
        -- Two-phase sampling: the error of the key, plus that of the length frequency.
        by_age.key_variance + {{ ratio(
            'populations.total_catch * by_age.sum_proportion_squared - by_age.catch ** 2', 'populations.total_sampled'
        ) }} as catch_variance,
        coalesce(by_age.weighted_mean, by_age.plain_mean) as mean_length,
        case
            when by_age.n_lengths < 2 then null
            when by_age.weight = 0
                then (by_age.plain_squares - by_age.n_lengths * by_age.plain_mean ** 2) / (by_age.n_lengths - 1)
            when by_age.weight > 1 + 1e-9
                then (by_age.weighted_squares - by_age.weight * by_age.weighted_mean ** 2) / (by_age.weight - 1)
        end as length_variance
    from populations
    left join by_age using (survey_id, species, sex)
)

select
    estimated.survey_id,
    estimated.species,
    estimated.sex,
    estimated.age,
    surveys.year - estimated.age as year_class,
    coalesce(estimated.n_aged, 0) as n_aged,
    estimated.if_estimable * estimated.catch as catch,
    estimated.if_estimable * {{ root('estimated.catch_variance') }} as catch_se,
    estimated.if_estimable * {{ ratio('estimated.catch', 'estimated.total_catch') }} as proportion,
    estimated.if_estimable * estimated.catch_sex_weighted as catch_sex_weighted,
    estimated.if_estimable * estimated.catch_unmeasured as catch_unmeasured,
    estimated.if_estimable * estimated.catch_filled as catch_filled,
    estimated.if_estimable * {{ ratio('estimated.catch_filled', 'estimated.catch') }} as share_filled,
    estimated.mean_length as mean_length_mm,
    {{ inches('estimated.mean_length') }} as mean_length_in,
    {{ root('estimated.length_variance') }} as sd_length_mm,
    {{ inches(root('estimated.length_variance')) }} as sd_length_in,
    coalesce(estimated.n_lengths, 0) as n_lengths,
    estimated.weight > 0 as is_length_weighted,
    estimated.length_type,
    estimated.ageing_structure,
    estimated.age_structure_gears,
    estimated.spread_unmeasured_fish,
    case
        when estimated.no_estimate is not null then estimated.no_estimate
        when estimated.catch_filled > 0.25 * estimated.catch + 1e-9
            then 'over a quarter is from lengths with no aged fish'
        when estimated.share_from_unmeasured_gears > 0.25 then 'over a quarter is from gears with no measured fish'
        when abs(estimated.catch_sex_weighted - estimated.catch) > greatest(0.1 * estimated.catch, catch_se) + 1e-9
            then 'the sexes were aged at different rates: see catch_sex_weighted'
        when estimated.is_from_subsample then 'lengths are from a subsample, taken to be random'
        else 'ok'
    end as status
from estimated
inner join {{ in_batch(ref('surveys')) }} as surveys using (survey_id)
order by all

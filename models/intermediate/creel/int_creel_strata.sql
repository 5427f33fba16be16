-- One row per stratum and quantity: effort times a rate, or else what a report printed for the period.
with cells as {{ in_batch(ref('int_creel_cells')) }},

quantities as (
    select * from {{ in_batch(ref('int_creel_quantities')) }}
    where measure != 'party_size'
),

addends as (select quantity_id, unnest(addend_ids) as addend_id from quantities),

effort as (select * from {{ ref('int_creel_effort') }} semi join cells using (cell_id)),

tallies as not materialized (select * from {{ ref('int_creel_tallies') }} semi join cells using (cell_id)),

ratios as (select * from {{ ref('int_creel_ratios') }} semi join cells using (cell_id)),

wanted as (
    select
        cells.*,
        quantities.* exclude (survey_id),
        {{ has_releases('cells', 'quantities') }} as is_recorded
    from cells
    inner join quantities on cells.survey_id = quantities.survey_id
),

rates as (
    select
        donors.cell_id,
        quantities.quantity_id,
        sum(donors.weight * coalesce(ratios.rate, 0)) as rate,
        sum(donors.weight * donors.weight * coalesce(ratios.variance, 0)) as variance,
        sum(donors.n) = 1 as is_lone,
        bool_or(donors.borrowed_from is not null) as is_borrowed,
        bool_and({{ has_releases('donors', 'quantities') }}) as is_recorded,
        bool_and(donors.releases_recorded = 'all') as has_all_releases
    from {{ ref('int_creel_donors') }} as donors
    inner join cells on donors.cell_id = cells.cell_id
    inner join quantities on cells.survey_id = quantities.survey_id and donors.purpose = quantities.purpose
    left join ratios
        on donors.donor_id = ratios.cell_id
        and donors.basis = ratios.basis
        and quantities.quantity_id = ratios.quantity_id
    where quantities.measure != 'angler_hours'
    group by all
),

days as (
    select effort.cell_id, counted.day.day_id, counted.day.hours
    from effort
    semi join cells on effort.cell_id = cells.cell_id and cells.creel_estimator = 'daily'
    cross join unnest(effort.daily_hours) as counted (day)
),

day_rates as (
    select tallies.cell_id, tallies.day_id, tallies.quantity_id, sum(n) as n, sum(n * amount / base) as weighted_rates
    from tallies
    inner join cells on tallies.cell_id = cells.cell_id
    where cells.creel_estimator = 'daily' and tallies.basis in ('ratio_of_means', 'mean_of_ratios')
    group by all
),

day_interviews as (
    select day_rates.cell_id, day_rates.day_id, day_rates.n
    from day_rates
    inner join quantities on day_rates.quantity_id = quantities.quantity_id
    where quantities.measure = 'angler_hours'
),

-- The daily estimator. A day without interviews takes its stratum's rate.
day_catches as (
    select
        rates.cell_id,
        rates.quantity_id,
        days.day_id,
        days.hours * coalesce(coalesce(day_rates.weighted_rates, 0) / day_interviews.n, rates.rate) as amount,
        if(day_interviews.n is null, days.hours, 0) as unmet_hours
    from days
    inner join wanted on days.cell_id = wanted.cell_id
    inner join rates on wanted.cell_id = rates.cell_id and wanted.quantity_id = rates.quantity_id
    left join day_interviews on days.cell_id = day_interviews.cell_id and days.day_id = day_interviews.day_id
    left join day_rates
        on days.cell_id = day_rates.cell_id
        and days.day_id = day_rates.day_id
        and rates.quantity_id = day_rates.quantity_id
    where wanted.purpose = 'catch rate'
),

daily as (
    select
        cell_id,
        quantity_id,
        avg(amount) as mean_amount,
        avg(unmet_hours) as mean_unmet_hours,
        coalesce(var_samp(amount) / count(*), {{ lone_variance('avg(amount)') }}) as mean_variance,
        list({ 'day_id': day_id, 'amount': amount }) as daily_amounts
    from day_catches
    group by all
),

paired as (
    select
        wanted.cell_id,
        wanted.quantity_id,
        effort.angler_hours,
        case
            when wanted.measure = 'angler_hours' then 1
            when wanted.is_recorded and rates.is_recorded then rates.rate
        end as own_rate,
        if(wanted.measure = 'angler_hours', 0, rates.variance) as rate_variance,
        coalesce(wanted.n_days * daily.mean_unmet_hours, effort.angler_hours) as hours_at_rate,
        case
            when effort.cell_id is null then 'no counts'
            when effort.angler_hours is null then 'no party size'
        end as hole,
        case
            when not wanted.is_recorded then 'releases not recorded'
            when own_rate is not null or effort.angler_hours = 0 or hole is not null then null
            when not rates.is_recorded then 'releases not recorded'
            when wanted.purpose = 'trip length' then 'no completed trips to give angler trips'
            else 'no usable interviews'
        end as lack,
        case
            when coalesce(hole, lack) is null
                then coalesce(wanted.n_days * daily.mean_amount, effort.angler_hours * own_rate, 0)
        end as estimate,
        -- The change in the estimate for one more angler in each party.
        coalesce({{ ratio('estimate * effort.party_hours', 'effort.angler_hours') }}, 0) as party_slope,
        pow(wanted.n_days, 2) * daily.mean_variance as daily_variance,
        case
            when estimate is null then null
            when effort.angler_hours = 0 then 0
            when daily_variance is null
                then {{ product_variance('effort.angler_hours', 'effort.hours_variance', 'own_rate', 'rate_variance') }}
            else daily_variance + pow(hours_at_rate, 2) * rate_variance
                + pow(party_slope, 2) * coalesce(effort.party_size_variance, 0)
        end as variance,
        daily.daily_amounts,
        case
            when (rates.is_borrowed or daily_variance is not null) and hours_at_rate > 0 and estimate is not null
                then hours_at_rate * own_rate
        end as on_borrowed_rate,
        if(effort.is_party_borrowed, party_slope * effort.party_size, null) as on_borrowed_party_size,
        effort.n_days_missing_sites,
        effort.is_day_lone,
        effort.is_party_lone,
        rates.is_lone and effort.angler_hours > 0 as is_rate_lone,
        rates.has_all_releases is not false and wanted.releases_recorded = 'all' as has_all_releases,
        -- A stratum that nobody fished has no use for a borrowed rate.
        daily_variance is null and (rates.is_borrowed is not true or effort.angler_hours > 0) as shows_rate
    from wanted
    left join effort on wanted.cell_id = effort.cell_id
    left join rates on wanted.cell_id = rates.cell_id and wanted.quantity_id = rates.quantity_id
    left join daily on wanted.cell_id = daily.cell_id and wanted.quantity_id = daily.quantity_id
    where wanted.kind = 'stratum'
),

printed as (
    select cells.cell_id, quantities.quantity_id, printed.measure, printed.estimate, pow(printed.se, 2) as variance
    from {{ in_batch(ref('creel_period_estimates')) }} as printed
    inner join cells on printed.survey_id = cells.survey_id and printed.period = cells.period
    inner join quantities
        on printed.survey_id = quantities.survey_id
        and printed.measure = quantities.measure
        and printed.species is not distinct from quantities.species
    where cells.kind = 'reported'
        and (printed.measure != 'released' or {{ has_releases('cells', 'quantities') }})
),

printed_periods as (
    select cell_id, list(measure) as measures, max(estimate) filter (where measure = 'angler_hours') as angler_hours
    from printed
    group by all
),

printed_sums as (
    select
        printed.cell_id,
        addends.quantity_id,
        sum(printed.estimate) as estimate,
        if(count(printed.variance) = count(*), sum(printed.variance), null) as variance
    from printed
    inner join addends on printed.quantity_id = addends.addend_id
    group by all
),

-- Reports leave out species that nobody caught, so those are zero if the measure was printed at all.
reported as (
    select
        wanted.cell_id,
        wanted.quantity_id,
        printed_periods.angler_hours,
        case
            when not wanted.is_recorded then 'releases not recorded'
            when list_has_all(
                printed_periods.measures, if(wanted.measure = 'caught', ['harvested', 'released'], [wanted.measure])
            ) then null
            else replace(wanted.measure, '_', ' ') || ' not in the report'
        end as lack,
        if(lack is null, coalesce(printed_sums.estimate, 0), null) as estimate,
        case when lack is null then if(printed_sums.cell_id is null, 0, printed_sums.variance) end as variance,
        wanted.releases_recorded = 'all' as has_all_releases,
        true as is_reported
    from wanted
    left join printed_periods on wanted.cell_id = printed_periods.cell_id
    left join printed_sums on wanted.cell_id = printed_sums.cell_id and wanted.quantity_id = printed_sums.quantity_id
    where wanted.kind = 'reported'
),

estimates as (
    select * from paired
    union all by name
    select * from reported
),

summed as (
    select estimates.cell_id, addends.quantity_id, sum(estimates.variance) as summed_variance
    from estimates
    inner join addends on estimates.quantity_id = addends.addend_id
    group by all
)

select estimates.*, summed.summed_variance
from estimates
left join summed on estimates.cell_id = summed.cell_id and estimates.quantity_id = summed.quantity_id

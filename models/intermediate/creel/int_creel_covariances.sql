-- One row per total and quantity: what adding the strata's variances leaves out.
-- Each estimate rests on parts: a stratum's counts, and the ratios of samples of interviews. Its slope on a
-- part, times a day's error in that part, is that day's error in the estimate. Errors of one day add up
-- before they are squared, across modes, sections and the strata that borrow from it.
with cells as {{ in_batch(ref('int_creel_cells')) }},

quantities as {{ in_batch(ref('int_creel_quantities')) }},

scopes as {{ in_batch(ref('int_creel_scopes')) }},

effort as (select * from {{ ref('int_creel_effort') }} semi join cells using (cell_id)),

donors as (select * from {{ ref('int_creel_donors') }} semi join cells using (cell_id)),

ratios as (
    select ratios.*
    from {{ ref('int_creel_ratios') }} as ratios
    inner join quantities on ratios.quantity_id = quantities.quantity_id
    where quantities.measure != 'angler_hours'
),

strata as not materialized (
    select strata.*, quantities.purpose
    from {{ ref('int_creel_strata') }} as strata
    inner join quantities on strata.quantity_id = quantities.quantity_id
    where strata.estimate is not null
),

-- `unseen` is variance that no comparison of days shows, as where only one was sampled.
parts as materialized (
    select row_number() over ()::integer as part_id, *
    from (
        select cell_id, basis, quantity_id, rate, base, n_days, variance, if(n_days = 1, variance, 0) as unseen
        from ratios
        union all by name
        select cell_id, 'counts' as basis, count_variance - coalesce(between_variance, 0) as unseen
        from effort
        union all by name
        select
            cell_id, 'own' as basis, quantity_id,
            if(is_reported, variance, if(len(daily_amounts) = 1, daily_variance, 0)) as unseen
        from strata
        where is_reported or daily_amounts is not null
    ) as kinds
),

part_errors as (
    -- A heavy day pulls the ratio toward itself, so its residual is widened to match.
    select
        parts.part_id,
        tallies.day_id,
        {{ ratio('tallies.amount - parts.rate * tallies.base', root('parts.base * (parts.base - tallies.base)')) }}
            as error
    from {{ ref('int_creel_tallies') }} as tallies
    inner join parts using (cell_id, basis, quantity_id)
    where parts.n_days > 1
    union all
    -- Shrunk to the two-stage variance, where several counts a day allow a finite-population correction.
    select
        parts.part_id,
        days.day.day_id,
        {{ expanded_day_error(
            'days.day.hours', 'days.angler_hours / days.n_days', 'days.n_days', 'days.n_days_counted'
        ) }} * sqrt(least({{ ratio('days.count_variance', 'days.between_variance') }}, 1)) as error
    from (select *, unnest(daily_hours) as day from effort) as days
    inner join parts on days.cell_id = parts.cell_id and parts.basis = 'counts'
    where days.n_days_counted > 1
    union all
    select
        parts.part_id,
        days.day.day_id,
        {{ expanded_day_error('days.day.amount', 'days.estimate / cells.n_days', 'cells.n_days', 'days.n_sampled') }}
            as error
    from (
        select cell_id, quantity_id, estimate, len(daily_amounts) as n_sampled, unnest(daily_amounts) as day from strata
    ) as days
    inner join cells on days.cell_id = cells.cell_id
    inner join parts on days.cell_id = parts.cell_id and days.quantity_id = parts.quantity_id and parts.basis = 'own'
    where days.n_sampled > 1
    union all
    -- Unseen variance acts as a day that no other part shares.
    select part_id, -part_id as day_id, sqrt(unseen) as error
    from parts
    where unseen > 0
),

all_slopes as (
    select strata.cell_id, strata.quantity_id, parts.part_id, strata.own_rate as slope
    from strata
    inner join parts on strata.cell_id = parts.cell_id and parts.basis = 'counts'
    where strata.daily_amounts is null
    union all
    select strata.cell_id, strata.quantity_id, parts.part_id, 1 as slope
    from strata
    inner join parts
        on strata.cell_id = parts.cell_id and strata.quantity_id = parts.quantity_id and parts.basis = 'own'
    union all
    select strata.cell_id, strata.quantity_id, parts.part_id, strata.party_slope * donors.weight as slope
    from strata
    inner join donors on strata.cell_id = donors.cell_id and donors.purpose = 'party size'
    inner join parts on donors.donor_id = parts.cell_id and donors.basis = parts.basis
    union all
    select strata.cell_id, strata.quantity_id, parts.part_id, strata.hours_at_rate * donors.weight as slope
    from strata
    inner join donors on strata.cell_id = donors.cell_id and strata.purpose = donors.purpose
    inner join parts
        on donors.donor_id = parts.cell_id and donors.basis = parts.basis and strata.quantity_id = parts.quantity_id
),

slopes as (
    select * from all_slopes
    where slope > 0
),

-- Days that lend nothing beyond their period give every wider total the same variance, so that is worked once.
lending_blocks as (
    select distinct lenders.block_id, unnest([true, donors.purpose = 'trip length']) as is_for_trips
    from donors
    inner join cells as borrowers on donors.cell_id = borrowers.cell_id
    inner join cells as lenders on donors.donor_id = lenders.cell_id
    where borrowers.period != lenders.period
),

total_slopes as (
    select
        scopes.total_id,
        slopes.quantity_id,
        slopes.part_id,
        cells.block_id,
        scopes.scope = 'period' and lending_blocks.block_id is null as carries_up,
        sum(slopes.slope) as slope,
        (pow(sum(slopes.slope), 2) - sum(pow(slopes.slope, 2))) * any_value(parts.variance) as shared_variance
    from slopes
    inner join parts on slopes.part_id = parts.part_id
    inner join cells on parts.cell_id = cells.cell_id
    inner join quantities on slopes.quantity_id = quantities.quantity_id
    left join lending_blocks
        on cells.block_id = lending_blocks.block_id
        and (quantities.purpose = 'trip length') = lending_blocks.is_for_trips
    inner join scopes on slopes.cell_id = scopes.cell_id
    where scopes.scope = 'period' or scopes.scope != 'stratum' and lending_blocks.block_id is not null
    group by all
),

day_errors as (
    select
        total_slopes.total_id,
        total_slopes.quantity_id,
        total_slopes.block_id,
        part_errors.day_id,
        sum(total_slopes.slope * part_errors.error) as error
    from total_slopes
    inner join part_errors on total_slopes.part_id = part_errors.part_id
    group by all
),

hours_errors as (
    select * from day_errors
    where quantity_id in (select quantities.hours_id from quantities)
),

block_variances as (
    select
        day_errors.total_id,
        day_errors.quantity_id,
        day_errors.block_id,
        sum(day_errors.error * day_errors.error) as variance_by_day,
        sum(day_errors.error * hours_errors.error) as hours_covariance,
        {{ instability('day_errors.error', 'day_errors.day_id > 0') }} as instability
    from day_errors
    inner join quantities on day_errors.quantity_id = quantities.quantity_id
    left join hours_errors
        on day_errors.total_id = hours_errors.total_id
        and quantities.hours_id = hours_errors.quantity_id
        and day_errors.day_id = hours_errors.day_id
    group by all
),

blocks as (
    select *
    from (
        select total_id, quantity_id, block_id, carries_up, sum(shared_variance) as shared_variance
        from total_slopes
        group by all
    ) as shared
    left join block_variances using (total_id, quantity_id, block_id)
),

part_variances as (
    select part_id, sum(error * error) as variance, {{ instability('error', 'day_id > 0') }} as instability
    from part_errors
    group by part_id
),

-- A single stratum takes its few parts as independent. Pairing their days too would triple the work.
stratum_terms as (
    select
        scopes.total_id,
        slopes.quantity_id,
        pow(slopes.slope, 2) * part_variances.variance as variance_by_day,
        slopes.slope * hours.slope * part_variances.variance as hours_covariance,
        pow(slopes.slope, 4) * part_variances.instability as instability
    from slopes
    inner join scopes on slopes.cell_id = scopes.cell_id and scopes.scope = 'stratum'
    inner join quantities on slopes.quantity_id = quantities.quantity_id
    inner join part_variances on slopes.part_id = part_variances.part_id
    left join slopes as hours
        on slopes.cell_id = hours.cell_id and quantities.hours_id = hours.quantity_id and slopes.part_id = hours.part_id
),

widenings as (
    select distinct periods.total_id as period_id, wider.total_id
    from scopes as periods
    inner join scopes as wider on periods.cell_id = wider.cell_id
    where periods.scope = 'period' and wider.scope not in ('stratum', 'period')
)

select
    total_id,
    quantity_id,
    sum(shared_variance) as shared_variance,
    sum(variance_by_day) as variance_by_day,
    sum(hours_covariance) as hours_covariance,
    {{ ratio('pow(sum(variance_by_day), 2)', 'sum(instability)') }} as degrees_of_freedom
from (
    select * from blocks
    union all
    select blocks.* replace (widenings.total_id as total_id)
    from blocks
    inner join widenings on blocks.total_id = widenings.period_id
    where blocks.carries_up
    union all by name
    select * from stratum_terms
) as terms
group by all

-- One row per stratum that was counted: its angler-hours and their variance.
with cells as (select * from {{ ref('int_creel_cells') }}),

party_sizes as (
    select
        donors.cell_id,
        sum(donors.weight * ratios.rate) as party_size,
        sum(donors.weight * donors.weight * ratios.variance) as party_size_variance,
        sum(donors.n) = 1 as is_party_lone,
        bool_or(donors.borrowed_from is not null) as is_party_borrowed
    from {{ ref('int_creel_donors') }} as donors
    inner join {{ ref('int_creel_ratios') }} as ratios
        on donors.donor_id = ratios.cell_id and donors.basis = ratios.basis
    where donors.purpose = 'party size'
    group by all
),

-- Each count as the hours of a whole day. Party size is held fixed here; its variance comes in last.
counts as (
    select
        cells.cell_id,
        days.day_id,
        counts.site,
        counts.unit = 'parties' as is_parties,
        counts.count * cells.fishing_hours * if(is_parties, coalesce(party_sizes.party_size, 1), 1) as hours,
        if(is_parties, counts.count * cells.fishing_hours, 0) as party_hours,
        -- Minutes weight a site's counts only if each of them has some.
        if(bool_and(coalesce(counts.minutes, 0) > 0) over visits, counts.minutes, 1) as weight
    from {{ ref('creel_counts') }} as counts
    inner join cells on {{ same_creel_cell('cells', 'counts') }}
    inner join {{ ref('int_creel_days') }} as days on counts.survey_id = days.survey_id and counts.date = days.date
    left join party_sizes on cells.cell_id = party_sizes.cell_id
    window visits as (partition by cells.cell_id, days.day_id, counts.site)
),

centred as (
    select
        *,
        weight / sum(weight) over visits as share,
        hours - sum(weight * hours) over visits / sum(weight) over visits as deviation
    from counts
    window visits as (partition by cell_id, day_id, site)
),

sites as (
    select
        cell_id,
        day_id,
        site,
        count(*) as n_counts,
        bool_or(is_parties) as has_parties,
        sum(share * hours) as hours,
        sum(share * party_hours) as party_hours,
        sum(pow(share * deviation, 2)) * {{ ratio('count(*)', 'count(*) - 1') }} as variance
    from centred
    group by all
),

days as (
    select
        cell_id,
        day_id,
        count(*) as n_sites,
        sum(n_counts) as n_counts,
        bool_or(has_parties) as has_parties,
        sum(hours) as hours,
        sum(party_hours) as party_hours,
        if(count(variance) = count(*), sum(variance), null) as variance
    from sites
    group by all
),

routes as (
    select cell_id, count(distinct coalesce(site, '')) as n_sites
    from sites
    group by all
),

expanded as (
    select
        days.cell_id,
        cells.n_days,
        count(*) as n_days_counted,
        count(*) filter (where days.n_sites < routes.n_sites) as n_days_missing_sites,
        sum(days.n_counts)::bigint as n_counts,
        list({ 'day_id': days.day_id, 'hours': days.hours }) as daily_hours,
        cells.n_days * avg(days.hours) as hours,
        if(bool_or(days.has_parties), cells.n_days * avg(days.party_hours), null) as party_hours,
        pow(cells.n_days, 2) * var_samp(days.hours) / count(*) as between_variance,
        if(count(days.variance) = count(*), pow(cells.n_days, 2) * avg(days.variance) / count(*), null)
            as within_variance
    from days
    inner join routes on days.cell_id = routes.cell_id
    inner join cells on days.cell_id = cells.cell_id
    group by days.cell_id, cells.n_days
),

two_stage as (
    select
        *,
        least(n_days_counted / n_days, 1) as sampled_share,
        n_days_counted = 1 and (n_days > 1 or within_variance is null) as is_day_lone,
        case
            when is_day_lone then {{ lone_variance('hours') }}
            -- With one count in a day its error is seen only between days, so none of that may be corrected away.
            when within_variance is null then between_variance
            else (1 - sampled_share) * coalesce(between_variance, 0) + sampled_share * within_variance
        end as count_variance,
        count_variance * pow(if(hours = 0, party_hours, party_hours / hours), 2) as party_hours_variance,
        coalesce(party_hours > 0, false) as needs_party_size
    from expanded
)

select
    two_stage.* exclude (hours),
    party_sizes.party_size,
    party_sizes.party_size_variance,
    two_stage.needs_party_size and party_sizes.is_party_lone is true as is_party_lone,
    two_stage.needs_party_size and party_sizes.is_party_borrowed is true as is_party_borrowed,
    if(two_stage.needs_party_size and party_sizes.party_size is null, null, two_stage.hours) as angler_hours,
    case
        when not two_stage.needs_party_size then two_stage.count_variance
        -- The first two terms cancel unless the stratum counted anglers as well as parties.
        else two_stage.count_variance - pow(party_sizes.party_size, 2) * two_stage.party_hours_variance
            + {{ product_variance(
                'two_stage.party_hours', 'two_stage.party_hours_variance',
                'party_sizes.party_size', 'party_sizes.party_size_variance'
            ) }}
    end as hours_variance
from two_stage
left join party_sizes on two_stage.cell_id = party_sizes.cell_id

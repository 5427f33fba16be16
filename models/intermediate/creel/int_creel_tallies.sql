-- One row per sample, quantity and day, with the sums that a ratio and its variance need. A sample is the
-- interviews of a cell that go into one ratio, sum(amount) / sum(base), and `basis` names it.
-- A quantity that a sample never met has no rows.
with cells as {{ in_batch(ref('int_creel_cells')) }},

interviews as (
    select
        interviews.survey_id,
        interviews.interview_id,
        interviews.target_species,
        interviews.anglers,
        interviews.angler_hours,
        interviews.party_size,
        interviews.is_complete,
        interviews.is_usable,
        cells.cell_id,
        days.day_id,
        if(cells.party_size_estimator = 'mean', 1, interviews.hours) as party_weight,
        case
            when cells.catch_rate_estimator != 'blend' then cells.catch_rate_estimator = 'ratio_of_means'
            else interviews.is_complete
        end as is_weighted_by_hours
    from {{ in_batch(ref('creel_interviews')) }} as interviews
    inner join cells on {{ same_creel_cell('cells', 'interviews', 'stratum_') }}
    inner join {{ in_batch(ref('int_creel_days')) }} as days
        on interviews.survey_id = days.survey_id and interviews.date = days.date
),

-- A mean of ratios is a ratio of means in which each interview is scaled to one angler-hour.
trips as not materialized (
    select
        *,
        if(is_weighted_by_hours, 'ratio_of_means', 'mean_of_ratios') as basis,
        if(is_weighted_by_hours, angler_hours, 1) as base
    from interviews
    where is_usable
),

catches as (
    select
        trips.interview_id,
        trips.cell_id,
        trips.day_id,
        trips.basis,
        trips.base,
        catches.species,
        coalesce(catches.harvested, 0) / trips.angler_hours * trips.base as harvested,
        if({{ list_covers('cells.releases_recorded', 'catches.species') }}, coalesce(catches.released, 0), 0)
        / trips.angler_hours * trips.base as released,
        list_contains(string_split(trips.target_species, ';'), catches.species) as is_targeted
    from {{ in_batch(ref('creel_catch')) }} as catches
    inner join trips on catches.survey_id = trips.survey_id and catches.interview_id = trips.interview_id
    inner join cells on trips.cell_id = cells.cell_id
),

-- Species from one interview are not independent, so all species together start from its total.
catches_with_totals as (
    select * exclude (interview_id) from catches
    union all by name
    select cell_id, day_id, basis, base, sum(harvested) as harvested, sum(released) as released
    from catches
    group by interview_id, cell_id, day_id, basis, base
),

-- Every member of a sample appears here once, whatever it caught.
members as not materialized (
    select cell_id, day_id, basis, base, 'angler_hours' as measure, base as amount from trips
    union all
    select cell_id, day_id, 'trip length' as basis, angler_hours as base, 'angler_trips' as measure, anglers as amount
    from trips
    where is_complete
    union all
    select
        cell_id, day_id, 'party size' as basis, party_weight as base, 'party_size' as measure,
        party_size * party_weight as amount
    from interviews
    where party_size is not null and party_weight > 0
),

amounts as (
    select * from members
    union all by name
    select
        cell_id, day_id, basis, base, 'targeted_hours' as measure, base as amount,
        unnest(string_split(target_species, ';')) as species
    from trips
    union all by name
    select
        cell_id, day_id, basis, base, species,
        unnest(['harvested', 'released', 'caught', 'targeted_harvested', 'targeted_caught']) as measure,
        unnest([
            harvested, released, harvested + released,
            if(is_targeted, harvested, 0), if(is_targeted, harvested + released, 0)
        ]) as amount
    from catches_with_totals
),

day_bases as (
    select cell_id, basis, day_id, count(*) as n, sum(base) as base, sum(base * base) as base_squares
    from members
    group by all
),

day_amounts as (
    select
        amounts.cell_id,
        amounts.basis,
        amounts.day_id,
        quantities.quantity_id,
        sum(amounts.amount) as amount,
        sum(amounts.amount * amounts.amount) as amount_squares,
        sum(amounts.amount * amounts.base) as products
    from amounts
    inner join cells on amounts.cell_id = cells.cell_id
    inner join {{ in_batch(ref('int_creel_quantities')) }} as quantities
        on cells.survey_id = quantities.survey_id
        and amounts.measure = quantities.measure
        and amounts.species is not distinct from quantities.species
    where amounts.amount > 0
    group by all
),

quantities_met as (select distinct cell_id, basis, quantity_id from day_amounts)

select
    cell_id,
    basis,
    quantity_id,
    day_id,
    day_bases.n,
    day_bases.base,
    day_bases.base_squares,
    coalesce(day_amounts.amount, 0) as amount,
    coalesce(day_amounts.amount_squares, 0) as amount_squares,
    coalesce(day_amounts.products, 0) as products
from day_bases
inner join quantities_met using (cell_id, basis)
left join day_amounts using (cell_id, basis, quantity_id, day_id)

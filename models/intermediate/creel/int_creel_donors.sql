-- One row per stratum, purpose (catch rate, party size, trip length) and sample that supplies it: the
-- stratum's own, or else the nearest. Weighting samples by their interviews also gives the reports' blend.
with cells as (select * from {{ ref('int_creel_cells') }}),

samples as (
    select cells.*, quantities.purpose, ratios.basis, ratios.n, ratios.base
    from {{ ref('int_creel_ratios') }} as ratios
    inner join {{ ref('int_creel_quantities') }} as quantities on ratios.quantity_id = quantities.quantity_id
    inner join cells on ratios.cell_id = cells.cell_id
    where quantities.measure in ('angler_hours', 'angler_trips', 'party_size')
),

purposes as (select distinct survey_id, purpose from samples),

wants as (
    select cells.*, purposes.purpose
    from cells
    inner join purposes on cells.survey_id = purposes.survey_id
    anti join samples on cells.cell_id = samples.cell_id and purposes.purpose = samples.purpose
    where cells.kind = 'stratum'
),

offers as (
    select
        wants.cell_id,
        samples.purpose,
        samples.cell_id as donor_id,
        samples.basis,
        samples.n,
        samples.releases_recorded,
        greatest(wants.start_date - samples.end_date, samples.start_date - wants.end_date, 0) as days_apart,
        coalesce(wants.section, '') = coalesce(samples.section, '') as is_same_section,
        coalesce(wants.mode, '') = coalesce(samples.mode, '') as is_same_mode,
        case
            when days_apart = 0 and is_same_section and is_same_mode then 1
            when days_apart = 0 and is_same_mode then 2
            when days_apart = 0 and samples.mode is null then 3
            when is_same_section and is_same_mode then 4
            when is_same_mode then 5
            else 6
        end as step
    from wants
    inner join samples on wants.survey_id = samples.survey_id and wants.purpose = samples.purpose
),

nearest as (
    select cell_id, purpose, donor_id, basis, n, releases_recorded, step
    from offers
    qualify rank() over (partition by cell_id, purpose order by step, days_apart) = 1
    union all
    select cell_id, purpose, cell_id as donor_id, basis, n, releases_recorded, 0 as step
    from samples
    where kind = 'stratum'
),

-- A ratio from a few trips runs high. Weighting samples by their hours gives the one ratio of all their trips.
pooled as (
    select
        cells.cell_id, samples.purpose, samples.cell_id as donor_id, samples.basis, samples.n,
        samples.releases_recorded, if(donor_id = cells.cell_id, 0, 7) as step, samples.base as size
    from cells
    inner join samples
        on cells.survey_id = samples.survey_id
        and cells.season is not distinct from samples.season
        and cells.mode is not distinct from samples.mode
    where cells.kind = 'stratum' and cells.n_complete < cells.pool_trips_below and samples.purpose = 'trip length'
),

chosen as (
    select * from pooled
    union all by name
    select *, n as size from nearest
    anti join pooled using (cell_id, purpose)
)

select
    * exclude (step, size),
    size / sum(size) over (partition by cell_id, purpose) as weight,
    [
        null, 'other day type', 'other sections', 'interviews with no mode', 'nearest period',
        'nearest period, other sections', 'other modes', 'the whole season'
    ][step + 1] as borrowed_from
from chosen

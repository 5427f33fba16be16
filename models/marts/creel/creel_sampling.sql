with lenders as (
    select
        cell_id,
        {% for purpose in ['catch rate', 'party size', 'trip length'] %}
            min(borrowed_from) filter (where purpose = '{{ purpose }}')
                as {{ purpose | replace(' ', '_') }}_borrowed_from{{ ',' if not loop.last }}
        {% endfor %}
    from {{ ref('int_creel_donors') }}
    group by cell_id
)

select
    cells.survey_id,
    cells.period,
    cells.day_type,
    cells.section,
    cells.mode,
    cells.n_days,
    cells.fishing_hours,
    coalesce(effort.n_days_counted, 0) as n_days_counted,
    coalesce(effort.n_days_missing_sites, 0) as n_days_missing_sites,
    coalesce(effort.n_counts, 0) as n_counts,
    -- The reports take 2 SE as 95% limits only from 10 counts up.
    coalesce(effort.n_counts, 0) < 10 as has_few_counts,
    cells.n_days_interviewed,
    cells.n_interviews,
    cells.n_interviews_made - cells.n_interviews as n_interviews_dropped,
    cells.n_complete,
    {{ ratio('cells.n_complete', 'cells.n_interviews') }} as complete_share,
    cells.pool_trips_below,
    cells.n_with_target,
    cells.catch_rate_estimator,
    cells.party_size_estimator,
    effort.party_size,
    sqrt(effort.party_size_variance) as party_size_se,
    if(effort.angler_hours > 0, lenders.catch_rate_borrowed_from, null) as catch_rate_borrowed_from,
    if(effort.party_size is null, null, lenders.party_size_borrowed_from) as party_size_borrowed_from,
    if(effort.angler_hours > 0, lenders.trip_length_borrowed_from, null) as trip_length_borrowed_from,
    {{ creel_status([
        "case when effort.cell_id is null then 'no counts' when has_few_counts then 'fewer than 10 counts' end",
        "if(cells.n_interviews = 0, 'no usable interviews', null)",
        "if(effort.n_days_missing_sites > 0, 'sites missed on some days', null)"
    ]) }} as status
from {{ ref('int_creel_cells') }} as cells
left join {{ ref('int_creel_effort') }} as effort on cells.cell_id = effort.cell_id
left join lenders on cells.cell_id = lenders.cell_id
where cells.kind = 'stratum'
order by cells.cell_id

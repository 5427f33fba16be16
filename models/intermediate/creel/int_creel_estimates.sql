-- One row per total (a stratum, period, season, year or survey) and species, with a struct for each measure.
-- The row with no species holds effort, and the catch of all species together.
with scopes as {{ in_batch(ref('int_creel_scopes')) }},

cells as {{ in_batch(ref('int_creel_cells')) }},

quantities as {{ in_batch(ref('int_creel_quantities')) }},

sums as (
    select
        scopes.total_id,
        strata.quantity_id,
        scopes.scope = 'stratum' as is_stratum,
        count(*) as n_strata,
        count(strata.hole) as n_holes,
        min(strata.hole) as hole,
        max(strata.lack) as lack,
        -- An uncounted stratum leaves a total incomplete. One that was fished but has no rate leaves it unknown.
        if(count(strata.lack) = 0, sum(strata.estimate), null) as estimate,
        count(strata.lack) = 0 and count(strata.variance) = count(strata.estimate) and count(strata.estimate) > 0
            as has_variance,
        sum(strata.variance) as variance,
        sum(strata.summed_variance) as summed_variance,
        max(strata.own_rate) filter (where scopes.scope = 'stratum' and strata.shows_rate) as own_rate,
        max(strata.rate_variance) as own_rate_variance,
        sum(strata.on_borrowed_rate) as on_borrowed_rate,
        sum(strata.on_borrowed_party_size) as on_borrowed_party_size,
        sum(greatest(strata.on_borrowed_rate, strata.on_borrowed_party_size, 0)) as borrowed,
        bool_or(strata.n_days_missing_sites > 0) as has_missed_sites,
        bool_or(strata.is_day_lone) as is_day_lone,
        bool_or(strata.is_party_lone) as is_party_lone,
        bool_or(strata.is_rate_lone) as is_rate_lone,
        bool_or(strata.is_reported) as is_reported,
        bool_and(strata.has_all_releases) as has_all_releases
    from {{ ref('int_creel_strata') }} as strata
    inner join scopes on strata.cell_id = scopes.cell_id
    group by scopes.total_id, strata.quantity_id, scopes.scope
),

covariances as (
    select * replace (round(degrees_of_freedom, 1) as degrees_of_freedom)
    from {{ ref('int_creel_covariances') }}
    semi join scopes using (total_id)
),

multipliers as (
    select degrees_of_freedom, {{ critical_value('degrees_of_freedom') }} as multiplier
    from (select distinct degrees_of_freedom from covariances) as distinct_values
),

variances as (
    select
        sums.* exclude (variance, summed_variance),
        quantities.species,
        quantities.measure,
        quantities.purpose,
        quantities.hours_id,
        if(sums.has_variance, sums.variance + coalesce(covariances.shared_variance, 0), null) as variance,
        if(sums.has_variance, sums.summed_variance, null) as summed_variance,
        if(sums.has_variance, coalesce(covariances.variance_by_day, 0), null) as variance_by_day,
        coalesce(covariances.hours_covariance, 0) as hours_covariance,
        coalesce(multipliers.multiplier, {{ critical_value() }}) as multiplier
    from sums
    inner join quantities on sums.quantity_id = quantities.quantity_id
    left join covariances on sums.total_id = covariances.total_id and sums.quantity_id = covariances.quantity_id
    left join multipliers on covariances.degrees_of_freedom = multipliers.degrees_of_freedom
),

results as (
    select
        own.total_id,
        own.species,
        own.measure,
        {{ root('own.variance_by_day') }} as se_by_day,
        -- On a few days, errors of effort and of rate can cancel by luck.
        own.multiplier * greatest(se_by_day, {{ root('own.variance') }}) as margin,
        -- A stratum's rate comes straight from its interviews; a total's is its catch over its hours.
        if(starts_with(own.measure, 'targeted_'), null, own.own_rate) as interview_rate,
        {
            'estimate': own.estimate,
            'se': {{ root('own.variance') }},
            'se_summed': {{ root('own.summed_variance') }},
            'se_by_day': se_by_day,
            'lower': if(margin > own.estimate, 0, own.estimate - margin),
            'upper': own.estimate + margin,
            'per_hour': coalesce(interview_rate, {{ ratio('own.estimate', 'hours.estimate') }}),
            'per_hour_se': case
                when interview_rate is not null then sqrt(own.own_rate_variance)
                else {{ root(quotient_variance('own.estimate', 'own.variance', 'hours.estimate', 'hours.variance')) }}
            end,
            'per_hour_se_summed': {{ root(quotient_variance(
                'own.estimate', 'own.summed_variance', 'hours.estimate', 'hours.summed_variance'
            )) }},
            'per_hour_se_by_day': {{ root(quotient_variance(
                'own.estimate', 'own.variance_by_day', 'hours.estimate', 'hours.variance_by_day', 'own.hours_covariance'
            )) }},
            'is_complete': own.n_holes = 0 and own.estimate is not null,
            'borrowed_share': case
                when own.estimate is not null then coalesce({{ ratio('own.borrowed', 'own.estimate') }}, 0)
            end,
            'effort_note': nullif(concat_ws(
                '; ',
                case
                    when own.is_stratum then own.hole
                    else 'incomplete: ' || own.hole || ' in ' || own.n_holes || ' of ' || own.n_strata || ' strata'
                end,
                if(own.measure = 'angler_hours', own.lack, null),
                case
                    when own.on_borrowed_party_size is not null and own.estimate is not null
                        then {{ borrowed_note("'party size'", 'own.on_borrowed_party_size', 'own.estimate') }}
                end,
                if(own.has_missed_sites, 'sites missed on some days', null),
                if(own.is_day_lone, 'one day counted in a stratum, so its SE is by rule', null),
                if(own.is_party_lone, 'one party size in a stratum, so its SE is by rule', null),
                if(own.is_reported, if(own.has_variance, 'from a report', 'from a report, with no SE'), null)
            ), ''),
            'rate_note': nullif(concat_ws(
                '; ',
                own.lack,
                case
                    when own.on_borrowed_rate is not null and own.estimate is not null
                        then {{ borrowed_note('own.purpose', 'own.on_borrowed_rate', 'own.estimate') }}
                end,
                case
                    when own.purpose != 'catch rate' then null
                    when own.is_rate_lone then 'one interview in a stratum, so its SE is by rule'
                    when hours.measure = 'angler_hours' and hours.estimate = 0 then 'no anglers counted'
                end
            ), ''),
            'release_note': case
                when own.lack is not null and own.lack != 'no usable interviews' then 'releases not recorded'
                when own.species is null and not own.has_all_releases then 'releases recorded for some species only'
            end
        } as result
    from variances as own
    inner join variances as hours on own.total_id = hours.total_id and own.hours_id = hours.quantity_id
),

by_species as (
    select
        total_id,
        species,
        {% for measure in [
            'angler_hours', 'angler_trips', 'harvested', 'released', 'caught',
            'targeted_hours', 'targeted_harvested', 'targeted_caught'
        ] %}
            any_value(result) filter (where measure = '{{ measure }}') as {{ measure }}{{ ',' if not loop.last }}
        {% endfor %}
    from results
    group by total_id, species
),

blocks as (
    select
        scopes.total_id,
        scopes.survey_id,
        scopes.scope,
        scopes.label,
        cells.* exclude (survey_id),
        cells.cell_id = min(cells.cell_id) over (partition by scopes.total_id, cells.block_id) as is_first_of_block
    from scopes
    inner join cells on scopes.cell_id = cells.cell_id
),

totals as (
    select
        blocks.total_id,
        blocks.survey_id,
        blocks.scope,
        blocks.label,
        {% for column in ['period', 'day_type', 'section', 'mode', 'catch_rate_estimator', 'creel_estimator'] %}
            min(blocks.{{ column }}) as {{ column }},
        {% endfor %}
        min(blocks.start_date) as start_date,
        max(blocks.end_date) as end_date,
        sum(blocks.n_days) filter (where blocks.is_first_of_block)::bigint as n_days,
        sum(blocks.n_interviews)::bigint as n_interviews,
        coalesce(sum(effort.n_counts), 0)::bigint as n_counts,
        sum(effort.party_hours) as party_hours,
        sqrt(sum(effort.party_hours_variance)) as party_hours_se
    from blocks
    left join {{ ref('int_creel_effort') }} as effort on blocks.cell_id = effort.cell_id
    group by blocks.total_id, blocks.survey_id, blocks.scope, blocks.label
),

surveys as (
    select
        surveys.survey_id,
        waters.area_acres,
        {{ setting('trips_per_angler_day', 'surveys.survey_id') }}::double as trips_per_angler_day
    from {{ in_batch(ref('surveys')) }} as surveys
    inner join {{ ref('waters') }} as waters on surveys.water_id = waters.water_id
)

select *
from totals
inner join surveys using (survey_id)
inner join by_species using (total_id)

models:
  - name: creel_effort
    description: >
      One row per survey, period, day type, section and mode. Covers only the fishing hours of each day. A period
      known only from a report is one row with no day type.
    config: {meta: {estimate: angler_hours}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, period, day_type, section, mode]}}
    columns:
      - &angler_hours {name: angler_hours, description: "Hours fished, added over anglers."}
      - &angler_hours_se {name: angler_hours_se, description: "Standard error with interviews taken as independent, allowing for shared borrowed values."}
      - &angler_hours_se_summed {name: angler_hours_se_summed, description: "The reports' standard error: variances simply added."}
      - &angler_hours_se_by_day {name: angler_hours_se_by_day, description: "Standard error with the day as the sampling unit. Prefer this one."}
      - &angler_hours_lower {name: angler_hours_lower, description: "Lower 95% limit, from Student's t and the SE by day, or the usual SE if larger. Quote these limits."}
      - &angler_hours_upper {name: angler_hours_upper, description: "Upper 95% limit, from Student's t and the SE by day, or the usual SE if larger."}
      - &angler_trips {name: angler_trips, description: "Angler-hours over the mean length of a completed trip."}
      - &angler_trips_se {name: angler_trips_se, description: "Standard error with interviews taken as independent, allowing for shared borrowed values."}
      - &angler_trips_se_summed {name: angler_trips_se_summed, description: "The reports' standard error: variances simply added."}
      - &angler_trips_se_by_day {name: angler_trips_se_by_day, description: "Standard error with the day as the sampling unit. Prefer this one."}
      - &angler_trips_lower {name: angler_trips_lower, description: "Lower 95% limit, from Student's t and the SE by day, or the usual SE if larger. Quote these limits."}
      - &angler_trips_upper {name: angler_trips_upper, description: "Upper 95% limit, from Student's t and the SE by day, or the usual SE if larger."}
      - &angler_days {name: angler_days, description: "Angler trips over trips_per_angler_day."}
      - &trips_per_angler_day {name: trips_per_angler_day, description: "The setting used."}
      - &party_hours {name: party_hours, description: "Boat, shanty or party hours, in strata where parties were counted."}
      - &angler_hours_per_day {name: angler_hours_per_day, description: "Angler-hours per calendar day."}
      - &hours_per_acre {name: hours_per_acre, description: "Angler-hours per acre of the whole water. Null if its area is unknown."}
      - &hours_per_ha {name: hours_per_ha, description: "Angler-hours per hectare of the whole water."}
      - &n_days {name: n_days, description: "Calendar days covered."}
      - &n_counts {name: n_counts, description: "Counts made."}
      - &n_interviews {name: n_interviews, description: "Interviews used for catch rates, not counting borrowed ones."}
      - &is_complete {name: is_complete, description: "False if a stratum could not be estimated. A total then covers only the others."}
      - &borrowed_share {name: borrowed_share, description: "Fraction of the main estimate that rests on a borrowed catch rate or party size."}
      - &trips_borrowed_share {name: trips_borrowed_share, description: "Fraction of angler_trips that rests on a borrowed trip length or party size."}

  - name: creel_effort_totals
    description: >
      One row per survey, scope and label. Scopes overlap, so filter on one before adding. A total that is not
      complete leaves out the strata that had no counts.
    config: {meta: {estimate: angler_hours}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, scope, label]}}
      - strata_add_up: {arguments: {strata: "ref('creel_effort')", column: angler_hours}}
    columns:
      - &scope {name: scope, description: "period, season, year or survey."}
      - &label {name: label, description: "Name of the period, season or fishing year, or the survey_id."}
      - &start_date {name: start_date, description: "First day covered."}
      - &end_date {name: end_date, description: "Last day covered."}
      - *angler_hours
      - *angler_hours_se
      - *angler_hours_se_summed
      - *angler_hours_se_by_day
      - *angler_hours_lower
      - *angler_hours_upper
      - *angler_trips
      - *angler_trips_se
      - *angler_trips_se_summed
      - *angler_trips_se_by_day
      - *angler_trips_lower
      - *angler_trips_upper
      - *angler_days
      - *trips_per_angler_day
      - *party_hours
      - *angler_hours_per_day
      - *hours_per_acre
      - *hours_per_ha
      - *n_days
      - *n_counts
      - *n_interviews
      - *is_complete
      - *borrowed_share
      - *trips_borrowed_share

  - name: creel_harvest
    description: >
      One row per survey, period, day type, section, mode and species. Zero means that no interviewed angler had
      one, and its SE of zero is no proof that none was caught.
    config: {meta: {estimate: harvested}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, period, day_type, section, mode, species]}}
    columns:
      - &harvested {name: harvested, description: "Fish kept."}
      - &harvested_se {name: harvested_se, description: "Standard error with interviews taken as independent, allowing for shared borrowed values."}
      - &harvested_se_summed {name: harvested_se_summed, description: "The reports' standard error: variances simply added."}
      - &harvested_se_by_day {name: harvested_se_by_day, description: "Standard error with the day as the sampling unit. Prefer this one."}
      - &harvested_lower {name: harvested_lower, description: "Lower 95% limit, from Student's t and the SE by day, or the usual SE if larger. Quote these limits."}
      - &harvested_upper {name: harvested_upper, description: "Upper 95% limit, from Student's t and the SE by day, or the usual SE if larger."}
      - &harvest_per_hour {name: harvest_per_hour, description: "Fish kept per angler-hour of all anglers."}
      - &harvest_per_hour_se {name: harvest_per_hour_se, description: "In a stratum, the SE of the interviews' rate. In a total, from the squared CVs of fish and hours."}
      - &harvest_per_hour_se_summed {name: harvest_per_hour_se_summed, description: "The reports' standard error, from the squared CVs of the summed SEs."}
      - &harvest_per_hour_se_by_day {name: harvest_per_hour_se_by_day, description: "Standard error by day, allowing for fish and hours erring together. Prefer this one."}
      - &harvest_per_acre {name: harvest_per_acre, description: "Fish kept per acre of the whole water. Null if its area is unknown."}
      - &harvest_per_ha {name: harvest_per_ha, description: "Fish kept per hectare of the whole water."}
      - &released {name: released, description: "Fish released. Null where releases were not recorded."}
      - &released_se {name: released_se, description: "Standard error with interviews taken as independent, allowing for shared borrowed values."}
      - &released_se_summed {name: released_se_summed, description: "The reports' standard error: variances simply added."}
      - &released_se_by_day {name: released_se_by_day, description: "Standard error with the day as the sampling unit. Prefer this one."}
      - &released_lower {name: released_lower, description: "Lower 95% limit, from Student's t and the SE by day, or the usual SE if larger. Quote these limits."}
      - &released_upper {name: released_upper, description: "Upper 95% limit, from Student's t and the SE by day, or the usual SE if larger."}
      - &release_per_hour {name: release_per_hour, description: "Fish released per angler-hour of all anglers."}
      - &release_per_hour_se {name: release_per_hour_se, description: "In a stratum, the SE of the interviews' rate. In a total, from the squared CVs of fish and hours."}
      - &release_per_hour_se_summed {name: release_per_hour_se_summed, description: "The reports' standard error, from the squared CVs of the summed SEs."}
      - &release_per_hour_se_by_day {name: release_per_hour_se_by_day, description: "Standard error by day, allowing for fish and hours erring together. Prefer this one."}
      - &release_per_acre {name: release_per_acre, description: "Fish released per acre of the whole water. Null if its area is unknown."}
      - &release_per_ha {name: release_per_ha, description: "Fish released per hectare of the whole water."}
      - &caught {name: caught, description: "Fish kept or released. Null where releases were not recorded."}
      - &caught_se {name: caught_se, description: "Standard error with interviews taken as independent, allowing for shared borrowed values."}
      - &caught_se_summed {name: caught_se_summed, description: "The reports' standard error: variances simply added."}
      - &caught_se_by_day {name: caught_se_by_day, description: "Standard error with the day as the sampling unit. Prefer this one."}
      - &caught_lower {name: caught_lower, description: "Lower 95% limit, from Student's t and the SE by day, or the usual SE if larger. Quote these limits."}
      - &caught_upper {name: caught_upper, description: "Upper 95% limit, from Student's t and the SE by day, or the usual SE if larger."}
      - &catch_per_hour {name: catch_per_hour, description: "Fish kept or released per angler-hour of all anglers."}
      - &catch_per_hour_se {name: catch_per_hour_se, description: "In a stratum, the SE of the interviews' rate. In a total, from the squared CVs of fish and hours."}
      - &catch_per_hour_se_summed {name: catch_per_hour_se_summed, description: "The reports' standard error, from the squared CVs of the summed SEs."}
      - &catch_per_hour_se_by_day {name: catch_per_hour_se_by_day, description: "Standard error by day, allowing for fish and hours erring together. Prefer this one."}
      - &catch_per_acre {name: catch_per_acre, description: "Fish kept or released per acre of the whole water. Null if its area is unknown."}
      - &catch_per_ha {name: catch_per_ha, description: "Fish kept or released per hectare of the whole water."}
      - &released_share {name: released_share, description: "Fraction of the catch that was released."}
      - &released_share_se {name: released_share_se, description: "Standard error of released_share, by day."}
      - &creel_estimator {name: creel_estimator, description: "multiple_day or daily: the setting used."}
      - *n_interviews
      - *is_complete
      - *borrowed_share
      - &catch_rate_estimator {name: catch_rate_estimator, description: "ratio_of_means, mean_of_ratios or blend. Null without interviews of the stratum's own."}

  - name: creel_harvest_totals
    description: >
      One row per survey, scope, label and species. Scopes overlap, so filter on one before adding. Limits for a
      rarely caught species are too narrow.
    config: {meta: {estimate: harvested}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, scope, label, species]}}
      - strata_add_up: {arguments: {strata: "ref('creel_harvest')", column: harvested, by: [species]}}
    columns: [
      *scope, *label, *start_date, *end_date, *harvested, *harvested_se, *harvested_se_summed, *harvested_se_by_day,
      *harvested_lower, *harvested_upper, *harvest_per_hour, *harvest_per_hour_se, *harvest_per_hour_se_summed,
      *harvest_per_hour_se_by_day, *harvest_per_acre, *harvest_per_ha, *released, *released_se, *released_se_summed,
      *released_se_by_day, *released_lower, *released_upper, *release_per_hour, *release_per_hour_se,
      *release_per_hour_se_summed, *release_per_hour_se_by_day, *release_per_acre, *release_per_ha, *caught,
      *caught_se, *caught_se_summed, *caught_se_by_day, *caught_lower, *caught_upper, *catch_per_hour,
      *catch_per_hour_se, *catch_per_hour_se_summed, *catch_per_hour_se_by_day, *catch_per_acre, *catch_per_ha,
      *released_share, *released_share_se, *creel_estimator, *n_interviews, *is_complete, *borrowed_share
    ]

  - name: creel_harvest_all_species
    description: >
      One row per survey, period, day type, section and mode, for all species together. Releases and catch include
      only the releases that were recorded.
    data_tests:
      - grain: {arguments: {columns: [survey_id, period, day_type, section, mode]}}
    columns: [
      *harvested, *harvested_se, *harvested_se_summed, *harvested_se_by_day, *harvested_lower, *harvested_upper,
      *harvest_per_hour, *harvest_per_hour_se, *harvest_per_hour_se_summed, *harvest_per_hour_se_by_day,
      *harvest_per_acre, *harvest_per_ha, *released, *released_se, *released_se_summed, *released_se_by_day,
      *released_lower, *released_upper, *release_per_hour, *release_per_hour_se, *release_per_hour_se_summed,
      *release_per_hour_se_by_day, *release_per_acre, *release_per_ha, *caught, *caught_se, *caught_se_summed,
      *caught_se_by_day, *caught_lower, *caught_upper, *catch_per_hour, *catch_per_hour_se,
      *catch_per_hour_se_summed, *catch_per_hour_se_by_day, *catch_per_acre, *catch_per_ha, *released_share,
      *released_share_se, *creel_estimator, *n_interviews, *is_complete, *borrowed_share, *catch_rate_estimator
    ]

  - name: creel_harvest_all_species_totals
    description: >
      One row per survey, scope and label, for all species together. Releases and catch include only the releases
      that were recorded.
    data_tests:
      - grain: {arguments: {columns: [survey_id, scope, label]}}
    columns: [
      *scope, *label, *start_date, *end_date, *harvested, *harvested_se, *harvested_se_summed, *harvested_se_by_day,
      *harvested_lower, *harvested_upper, *harvest_per_hour, *harvest_per_hour_se, *harvest_per_hour_se_summed,
      *harvest_per_hour_se_by_day, *harvest_per_acre, *harvest_per_ha, *released, *released_se, *released_se_summed,
      *released_se_by_day, *released_lower, *released_upper, *release_per_hour, *release_per_hour_se,
      *release_per_hour_se_summed, *release_per_hour_se_by_day, *release_per_acre, *release_per_ha, *caught,
      *caught_se, *caught_se_summed, *caught_se_by_day, *caught_lower, *caught_upper, *catch_per_hour,
      *catch_per_hour_se, *catch_per_hour_se_summed, *catch_per_hour_se_by_day, *catch_per_acre, *catch_per_ha,
      *released_share, *released_share_se, *creel_estimator, *n_interviews, *is_complete, *borrowed_share
    ]

  - name: creel_targeted
    description: >
      One row per survey, period, day type, section, mode and species that anglers sought. A trip counts in full
      toward each of its targets, so species do not add up. A blank target counts as seeking none.
    data_tests:
      - grain: {arguments: {columns: [survey_id, period, day_type, section, mode, species]}}
    columns:
      - &targeted_hours {name: targeted_hours, description: "Angler-hours spent seeking the species."}
      - &targeted_hours_se {name: targeted_hours_se, description: "Standard error with interviews taken as independent, allowing for shared borrowed values."}
      - &targeted_hours_se_summed {name: targeted_hours_se_summed, description: "The reports' standard error: variances simply added."}
      - &targeted_hours_se_by_day {name: targeted_hours_se_by_day, description: "Standard error with the day as the sampling unit. Prefer this one."}
      - &targeted_hours_lower {name: targeted_hours_lower, description: "Lower 95% limit, from Student's t and the SE by day, or the usual SE if larger. Quote these limits."}
      - &targeted_hours_upper {name: targeted_hours_upper, description: "Upper 95% limit, from Student's t and the SE by day, or the usual SE if larger."}
      - &targeted_share {name: targeted_share, description: "Their fraction of all angler-hours."}
      - &targeted_share_se {name: targeted_share_se, description: "Standard error of targeted_share, by day."}
      - &targeted_harvested {name: targeted_harvested, description: "Fish of the species kept by those who sought it."}
      - &targeted_caught {name: targeted_caught, description: "Fish of the species kept or released by those who sought it."}
      - &targeted_harvest_per_hour {name: harvest_per_hour, description: "Fish kept per targeted hour."}
      - &targeted_harvest_per_hour_se {name: harvest_per_hour_se, description: "Standard error of the targeted harvest rate, by day."}
      - &targeted_catch_per_hour {name: catch_per_hour, description: "Fish kept or released per targeted hour."}
      - &targeted_catch_per_hour_se {name: catch_per_hour_se, description: "Standard error of the targeted catch rate, by day."}
      - *n_interviews
      - *is_complete
      - *borrowed_share

  - name: creel_targeted_totals
    description: >
      One row per survey, scope, label and species that anglers sought. A trip counts in full toward each of its
      targets, so species do not add up. A blank target counts as seeking none.
    data_tests:
      - grain: {arguments: {columns: [survey_id, scope, label, species]}}
    columns: [
      *scope, *label, *start_date, *end_date, *targeted_hours, *targeted_hours_se, *targeted_hours_se_summed,
      *targeted_hours_se_by_day, *targeted_hours_lower, *targeted_hours_upper, *targeted_share, *targeted_share_se,
      *targeted_harvested, *targeted_caught, *targeted_harvest_per_hour, *targeted_harvest_per_hour_se,
      *targeted_catch_per_hour, *targeted_catch_per_hour_se, *n_interviews, *is_complete, *borrowed_share
    ]

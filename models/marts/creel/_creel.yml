models:
  - name: holidays
    description: >
      One row per date that counts as a weekend day, for one survey or for all.

  - name: creel_periods
    description: >
      One row per survey and estimation period.
    columns:
      - {name: n_days, description: "Calendar days in the period."}

  - name: creel_counts
    description: >
      One row per count. One with no period is in no estimate.
    columns:
      - {name: day_type, description: "The day type used: as entered, or else by the calendar and holidays."}

  - name: creel_interviews
    description: >
      One row per interview. One with no period is in no stratum estimate.
    columns:
      - {name: day_type, description: "The day type used: that of the counts on the day, or else as entered or by the calendar."}
      - {name: hours, description: "Clock time fished, in hours."}
      - {name: min_interview_hours, description: "The setting used."}
      - {name: stratum_section, description: "The section of its stratum. Null where counts were not made by section."}
      - {name: stratum_mode, description: "The mode of its stratum. Null where counts were not made by mode."}
      - {name: has_stratum, description: "False if it is outside every period, or lacks a section or mode that the counts have."}
      - {name: angler_hours, description: "Anglers times hours."}
      - {name: is_usable, description: "Whether it counts toward catch rates: it has hours, and was complete or long enough."}

  - name: creel_catch
    description: >
      One row per interview and species. An interview that caught nothing has none.

  - name: creel_fish
    description: >
      One row per fish, or tally of fish, that a clerk examined. It is a sample, not the harvest.

  - name: creel_period_estimates
    description: >
      One row per survey, period, measure and species, as a report printed it. Used only for periods that have no
      counts.

  - name: creel_sampling
    description: >
      One row per survey, period, day type, section and mode: the sampling achieved. On a bus route each wait at a
      site is a count.
    data_tests:
      - grain: {arguments: {columns: [survey_id, period, day_type, section, mode]}}
    columns:
      - {name: n_days, description: "Calendar days in the stratum."}
      - {name: fishing_hours, description: "Hours in a fishing day."}
      - {name: n_days_counted, description: "Days with a count."}
      - {name: n_days_missing_sites, description: "Counted days on which a site of the bus route was not visited."}
      - {name: n_counts, description: "Counts made."}
      - {name: has_few_counts, description: "Whether there were fewer than 10 counts."}
      - {name: n_days_interviewed, description: "Days with a usable interview."}
      - {name: n_interviews, description: "Interviews used for catch rates."}
      - {name: n_interviews_dropped, description: "Interviews left out, as short and unfinished or as having no hours."}
      - {name: n_complete, description: "Used interviews of completed trips."}
      - {name: complete_share, description: "Their fraction of the used interviews."}
      - {name: pool_trips_below, description: "The setting used."}
      - {name: n_with_target, description: "Used interviews that say what was sought."}
      - {name: catch_rate_estimator, description: "ratio_of_means, mean_of_ratios or blend. Null without interviews of the stratum's own."}
      - {name: party_size_estimator, description: "mean or weighted_by_hours: the setting used."}
      - {name: party_size, description: "Mean anglers in a party."}
      - {name: catch_rate_borrowed_from, description: "Where the catch rate came from. Null if it was not borrowed."}
      - {name: party_size_borrowed_from, description: "Where the party size came from. Null if it was not borrowed."}
      - {name: trip_length_borrowed_from, description: "Where the trip length came from. Null if it was not borrowed."}

  - name: creel_effort_from_harvest
    description: >
      One row per survey, year and species with a registered harvest: effort as that harvest over the mean daily
      harvest rate. It is the effort of the whole water and year, and assumes that those interviewed were a random
      sample of the fishery.
    config: {meta: {estimate: angler_hours}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, year, species]}}
    columns:
      - {name: year, description: "The period's fishing year if that is a number, or else the calendar year."}
      - {name: harvested, description: "Fish registered."}
      - {name: n_days, description: "Days with usable interviews."}
      - {name: n_interviews, description: "Interviews used."}
      - {name: harvest_per_hour, description: "Mean over days of fish kept per angler-hour."}
      - {name: angler_hours, description: "Hours fished. Shanty-hours if each interview is a shanty with anglers = 1."}
      - {name: hours_per_fish, description: "Hours fished for each fish kept."}

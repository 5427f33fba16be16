# The accuracy study. Each arm is the `ideal` scenario with a few values changed; docs/simulation.md explains them.
seed: 2027

# Changes to the bundled species.
species:
  # Where the gear takes every size alike, all the aged fish belong in the catch curve.
  walleye: {catch_curve_min_age: 1}
  # A commonly kept species, for the creel only.
  yellow perch: {spring_catch: 0, summer_catch: 0, structure: null, catch_curve_min_age: null}

# What each kind of arm leaves out, to save time.
kinds:
  everything: {species: [walleye, yellow perch], summer_netting_days: 5, readers: 1, aged_per_inch_group: 9}
  ageing: {species: [walleye], creel_lakes: 0, readers: 1, net_catch: 1}
  marks: {species: [walleye], summer_netting_days: 5, readers: 1, aged_per_inch_group: 0, angler_hours_per_acre: 10}
  creel: {species: [yellow perch], netting_days: 1, summer_netting_days: 0, acres: 500}
  rates: {species: [walleye], summer_netting_days: 0, readers: 1, aged_per_inch_group: 9, angler_hours_per_acre: 2}
  removal: {species: [walleye], study: removal}
  years: {species: [walleye], study: several_years, tagging_years: 4, acres: 250, capture_chance: 0.2, aged_per_inch_group: 0}

# `shows` names subjects of results.py. `walleye` and `program` change the bundled files. A setting goes to one survey
# of each lake, or of `every` second lake. An arm's seed comes from its position, so new arms go last.
arms:
  - name: ideal
    title: Assumptions hold
    kind: everything
    lakes: 1000
    settings: [&pooled {survey: creel, name: pool_trips_below, value: 10, every: 2}]
    shows: [cpue, sizes, ages, growth, mortality, abundance, adults, exploitation, rates, tags, effort, harvest, homing]
    note: Anglers fish mostly in summer. F and M assume that they fish all year, as in "Fishing goes on all year".

  - name: stratified
    title: Ageing by length group
    kind: ageing
    lakes: 300
    scenario: {stratified_ageing: true, aged_per_inch_group: 10}
    shows: [ages, growth, mortality]

  - name: sexes
    title: Ageing by sex and length group, where the sexes grow differently
    kind: ageing
    lakes: 200
    scenario: {stratified_ageing: true, aged_per_inch_group: 10, sexes_differ: true}
    shows: [ages, sexes, growth, mortality]

  - name: old
    title: A catch curve from age 5, which few of the aged fish reach
    kind: ageing
    lakes: 150
    walleye: {catch_curve_min_age: 5}
    shows: [mortality]

  - name: readers
    title: Reader error
    kind: ageing
    lakes: 100
    scenario: {reader_cv: 0.1, readers: 3}
    shows: [ages, growth, mortality]

  - name: recruitment
    title: Variable recruitment
    kind: ageing
    lakes: 200
    scenario: {recruitment_cv: 0.45}
    shows: [mortality, stocking]

  - name: selectivity
    title: Small fish escape the gear, and catch curves start where Fyke chooses
    kind: ageing
    lakes: 100
    scenario: {gear_selectivity: true, immature_availability: 0.35}
    walleye: {catch_curve_min_age: null}
    shows: [ages, growth, mortality]

  - name: nets
    title: Lifts of one day or station are alike
    kind: ageing
    lakes: 150
    scenario: {net_day_cv: 0.25, station_cv: 0.25, aged_per_inch_group: 0, net_catch: 0.3}
    shows: [cpue]

  - name: shy
    title: Unequal catchability in spring
    kind: marks
    lakes: 100
    scenario: {shy_share: 0.4}
    shows: [abundance, exploitation]

  - name: loss
    title: Tag loss
    kind: marks
    lakes: 100
    scenario: {tag_loss: 0.2, net_tag_loss: 0.02}
    shows: [abundance, exploitation, tag_loss]

  - name: unreported
    title: Tags go unreported
    kind: marks
    lakes: 100
    scenario: {reward_reporting: 0.9, nonreward_reporting: 0.6}
    shows: [exploitation, tags]

  - name: growing
    title: Fish grow to legal size after marking
    kind: marks
    lakes: 300
    scenario: {grows_during_year: true, aged_per_inch_group: 12}
    shows: [abundance, exploitation]

  - name: days
    title: Effort and catch cluster by day and by party
    kind: creel
    lakes: 200
    scenario: &clustered {effort_day_cv: 0.4, catch_day_cv: 0.5, party_skill_cv: 0.6, interview_each_angler: true}
    settings: [*pooled]
    shows: [effort, harvest]

  - name: sparse
    title: The same clustering, with most fishing on days that the clerk misses
    kind: creel
    lakes: 150
    scenario: {<<: *clustered, weekdays_sampled: 1, weekend_effort: 1}
    settings: [*pooled]
    shows: [effort, harvest]

  - name: daily
    title: The daily creel estimator, where assumptions hold
    kind: creel
    lakes: 200
    settings: [&daily {survey: creel, name: creel_estimator, value: daily}]
    shows: [harvest]

  - name: dailydays
    title: The daily creel estimator, where effort and catch cluster
    kind: creel
    lakes: 100
    scenario: *clustered
    settings: [*daily]
    shows: [harvest]

  - name: allyear
    title: Fishing goes on all year
    kind: rates
    lakes: 300
    program: &all_year
      holidays: []
      periods:
        - {name: year, season: all, start_date: 2024-05-01, end_date: 2025-04-16, first_hour: 6, fishing_hours: 14, effort_share: 1}
      modes: [{name: boat, season: all, unit: parties, effort_share: 1, party_size: 2.1, trip_hours: 4}]
    settings: [{survey: spring, species: walleye, name: yield_fishing_rates, value: 0.22}]
    shows: [rates, yield]
    note: The assumptions of F, M and yield hold, except that fish differ in growth.

  - name: register
    title: Effort from a registered harvest, with one catch rate all year
    kind: creel
    lakes: 200
    program: *all_year
    shows: [register]

  - name: clerk
    title: Heavy tag loss, judged from the creel alone
    kind: rates
    lakes: 150
    scenario: {tag_loss: 0.5, access_share: 0.7, aged_per_inch_group: 0}
    shows: [exploitation, tag_loss]

  - name: removal
    title: Removal, where assumptions hold
    kind: removal
    lakes: 1000
    scenario: {capture_chance: 0.4, removal_passes: 3, fish_at_site: 200}
    shows: [removal]

  - name: few
    title: Removal of few fish
    kind: removal
    lakes: 500
    scenario: {capture_chance: 0.6, removal_passes: 3, fish_at_site: 40}
    shows: [removal]

  - name: depletion
    title: Depletion over many days
    kind: removal
    lakes: 300
    scenario: {capture_chance: 0.1, removal_passes: 10, fish_at_site: 1000}
    shows: [removal]

  - name: wary
    title: Fish grow wary of removal
    kind: removal
    lakes: 200
    scenario: {capture_chance: 0.4, removal_passes: 3, fish_at_site: 200, wariness: 0.2}
    shows: [removal]

  - name: slow
    title: Four years of tagging a slow, long-lived fish, where assumptions hold
    kind: years
    lakes: 200
    walleye: &slow {k: 0.05, natural_mortality: 0.08, fishing_mortality: 0.04, max_age: 60, legal_length_in: 8}
    # The true rates: 1 - exp(-0.12), and an average fish's growth in the years before and after it reaches 8 inches.
    # The window is in whole tenths of an inch, as the lengths are.
    settings: &known
      - {survey: years, species: walleye, name: assumed_annual_mortality, value: 0.1131}
      - {survey: years, species: walleye, name: assumed_annual_growth_in, value: 0.846}
      - {survey: years, species: walleye, name: recruit_window_in, value: 0.8}
    shows: [multi_year]

  - name: fitted
    title: The same, with mortality and growth fitted to the ages
    kind: years
    lakes: 80
    scenario: {aged_per_inch_group: 100}
    walleye: *slow
    shows: [multi_year]

  - name: fast
    title: Four years of tagging walleye
    kind: years
    lakes: 300
    scenario: {acres: 300, capture_chance: 0.25}
    # The true rates again, for Z of 0.47 and a limit of 15 inches.
    settings:
      - {survey: years, species: walleye, name: assumed_annual_mortality, value: 0.375}
      - {survey: years, species: walleye, name: assumed_annual_growth_in, value: 2.52}
      - {survey: years, species: walleye, name: recruit_window_in, value: 2}
    shows: [jolly_seber, multi_year, trend]
    note: >-
      Jolly-Seber's assumptions hold. Growth slows from year to year, which `multi_year_chapman` assumes it does not.
      PSD falls although the lake is steady, since it leaves out the fish tagged in earlier years.

  - name: shed
    title: Four years of tagging, with tag loss
    kind: years
    lakes: 60
    scenario: {tag_loss: 0.2}
    walleye: *slow
    settings: *known
    shows: [jolly_seber, multi_year]

# The accuracy study. Each arm is the `ideal` scenario with a few values changed; docs/simulation.md explains them.
seed: 2027

# Changes to the bundled species.
species:
  # Where the gear takes every size alike, all the aged fish belong in the catch curve.
  walleye: {catch_curve_min_age: 1}
  # A commonly kept species, for the creel only.
  yellow perch: {spring_catch: 0, summer_catch: 0, structure: null, catch_curve_min_age: null}

# Given to every second creel survey, so that one arm tries both ways of estimating trips.
pool_trips_below: 10

# What each kind of arm leaves out, to save time.
kinds:
  everything: {species: [walleye, yellow perch], summer_netting_days: 5, readers: 1, aged_per_inch_group: 9}
  ageing: {species: [walleye], creel_lakes: 0, readers: 1, net_catch: 1}
  marks: {species: [walleye], summer_netting_days: 5, readers: 1, aged_per_inch_group: 0, angler_hours_per_acre: 10}
  creel: {species: [yellow perch], netting_days: 1, summer_netting_days: 0, acres: 500}

# `shows` names subjects of estimates.sql.
arms:
  - name: ideal
    title: Assumptions hold
    kind: everything
    lakes: 1000
    shows: [cpue, ages, growth, mortality, abundance, adults, exploitation, creel]

  - name: stratified
    title: Ageing by length group
    kind: ageing
    lakes: 500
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
    lakes: 200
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
    lakes: 400
    scenario: {recruitment_cv: 0.45}
    shows: [mortality]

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
    lakes: 200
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
    shows: [abundance, exploitation]

  - name: unreported
    title: Tags go unreported
    kind: marks
    lakes: 100
    scenario: {reward_reporting: 0.9, nonreward_reporting: 0.6}
    shows: [exploitation]

  - name: growing
    title: Fish grow to legal size after marking
    kind: marks
    lakes: 100
    scenario: {grows_during_year: true, aged_per_inch_group: 12}
    shows: [abundance, exploitation]

  - name: days
    title: Effort and catch cluster by day and by party
    kind: creel
    lakes: 300
    scenario: &clustered {effort_day_cv: 0.4, catch_day_cv: 0.5, party_skill_cv: 0.6, interview_each_angler: true}
    shows: [creel]

  - name: sparse
    title: The same clustering, with most fishing on days that the clerk misses
    kind: creel
    lakes: 200
    scenario: {<<: *clustered, weekdays_sampled: 1, weekend_effort: 1}
    shows: [creel]

# The estimators' assumptions hold, and samples are as large as in a Large Lakes survey.
# Break one at a time with --set.
lake_variation: 0
species: [walleye, northern pike, yellow perch]
net_catch: 1.5
aged_per_inch_group: 12
roving_passes: 4

recruitment_cv: 0
young_survive_better: false
sexes_differ: false
grows_during_year: false

gear_selectivity: false
immature_availability: 1
shy_share: 0
net_day_cv: 0
station_cv: 0
failed_lift_share: 0
immature_unsexed: false
stratified_ageing: false
reader_cv: 0

handling_mortality: 0
net_tag_loss: 0
tag_loss: 0
reward_reporting: 1
nonreward_reporting: 1

effort_day_cv: 0
catch_day_cv: 0
party_skill_cv: 0
target_advantage: 1
interview_each_angler: false

wariness: 0

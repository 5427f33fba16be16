name: one_model
profile: one_model
config-version: 2

flags:
  send_anonymous_usage_stats: false

models:
  one_model:
    +materialized: table

name: fyke
profile: fyke
config-version: 2

test-paths: [tests/dbt]

flags:
  send_anonymous_usage_stats: false
  require_generic_test_arguments_property: true

on-run-end: "{{ check_grains(results) }}"

models:
  fyke:
    +materialized: rebuilt_table
    staging:
      +materialized: ephemeral
    # Working tables go to a database of their own, so the published file holds results alone.
    intermediate:
      +database: scratch

seeds:
  fyke:
    +database: scratch

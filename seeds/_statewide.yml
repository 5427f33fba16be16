# `follows` names where a Michigan DNR Fisheries Special Report gives the metric: 30 (Clark, Hanchin and
# Lockwood 2004) or 57 (Hanchin 2011).
seeds:
  - name: metric_definitions
    description: One row per metric that waters are compared on. See the `metrics` table.
    config:
      column_types: {decimals: integer, si_factor: double, least_value: double, greatest_value: double}

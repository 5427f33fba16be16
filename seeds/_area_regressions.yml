seeds:
  - name: area_regressions
    description: One row per published regression of ln(abundance) on ln(acres).
    config:
      column_types: {intercept: double, slope: double, r_squared: double, is_current: boolean}

models:
  - name: mortality
    description: >
      One row per survey or survey group, species, sex and method: total mortality from the fall of catch with age.
      It assumes that the gear takes all ages in the range alike and that recruitment has no trend. Only the
      `key_adjusted` errors allow for the age-length key.
    config: {meta: {estimate: z}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, method]}}
    columns:
      - {name: method, description: "catch_curve (the Large Lakes reports'), weighted_catch_curve, chapman_robson or key_adjusted."}
      - {name: z, description: "Instantaneous total mortality, per year."}
      - {name: annual_mortality, description: "Share of fish that die in a year, 1 - exp(-z)."}
      - {name: annual_survival, description: "Share of fish that survive a year, exp(-z)."}
      - {name: r_squared, description: Share of the variance of log catch that age explains. Lower means more variable recruitment. For the two regressions only.}
      - {name: p_value, description: Two-sided P of the regression's slope.}
      - {name: intercept, description: The regression's natural log of catch at age 0.}
      - {name: residual_sd, description: "The regression's residual standard deviation, in natural logs."}
      - {name: chapman_robson_s, description: "Chapman and Robson's own estimate of annual survival. Their z is corrected for bias, so it differs slightly."}
      - {name: min_age, description: Youngest age of the range.}
      - {name: max_age, description: "Oldest age of the range: the setting, else the oldest caught."}
      - {name: excluded_ages, description: "Ages left out by the setting, separated by `;`."}
      - {name: min_age_rule, description: What chose min_age.}
      - {name: n_ages, description: Ages with a catch that the fit used.}
      - {name: n_aged, description: Aged fish in the range.}
      - {name: catch, description: Fish caught in the range.}
      - {name: reference_year, description: "The year that ages refer to. In a group, each year class has the age that it reaches in this year."}

  - name: catch_curve
    description: >
      One row per survey or survey group, species, sex and age from the youngest caught to the oldest: the points of
      the `catch_curve` method, with residuals as year-class strength. Below the range, a low residual may only
      mean that the gear misses young fish.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, age]}}
    columns:
      - {name: age, description: "Age in years; in a group, the age reached in mortality.reference_year."}
      - {name: catch, description: Fish of this year class in the catch.}
      - {name: n_aged, description: Aged fish of this year class.}
      - {name: is_used, description: Whether the age is in the range and has a catch.}
      - {name: why_left_out, description: "too young, too old, excluded by setting, or no catch."}
      - {name: log_catch, description: Natural log of catch.}
      - {name: fitted_log_catch, description: The line's value at this age.}
      - {name: residual, description: "Year-class strength: log_catch less the line. 0.69 is twice the expected number."}
      - {name: is_extended, description: Whether the line is carried back to an age younger than its range.}
      - {name: thousands_stocked, description: Thousands of fingerlings or their equivalent stocked in this year class. Null if the water has no stocking of the species.}
      - &fry {name: fry_fingerling_equivalent, description: What one fry counted for.}
      - {name: water_id, description: The lake or river. Null for a group that spans several.}

  - name: stocking
    description: One row per release of hatchery fish.

  - name: covariates
    description: One row per water, year and environmental measure.

  - name: stocking_regression
    description: >
      One row per survey, species and sex with a catch at age in a water stocked with that species: year-class
      strength regressed on number stocked. A year with no row in `stocking` counts as not stocked.
    config: {meta: {estimate: slope}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex]}}
    columns:
      - {name: slope, description: Change in the catch curve's residual per thousand fingerlings.}
      - {name: intercept, description: The residual expected with no stocking.}
      - {name: r_squared, description: Share of the variance of year-class strength that stocking explains.}
      - {name: p_value, description: Two-sided P of the slope.}
      - {name: n_year_classes, description: Year classes in the catch curve.}
      - *fry

  - name: recruitment_correlations
    description: >
      One row per survey, species and sex with a catch at age, and covariate of its water. Year-class strength is set
      against the covariate in the year of hatching. One survey has few year classes, so only strong links show.
    config: {meta: {estimate: correlation}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, covariate]}}
    columns:
      - {name: covariate, description: Its name in `covariates`.}
      - {name: correlation, description: Pearson's r.}
      - {name: p_value, description: "Two-sided P, for this covariate alone."}
      - {name: adjusted_p_value, description: "p_value times n_tests (Bonferroni), at most 1."}
      - {name: is_significant, description: Whether p_value is below adjusted_alpha.}
      - {name: n_year_classes, description: Year classes in the catch curve that have the covariate.}
      - {name: n_tests, description: Covariates that could be tested for this population.}
      - {name: alpha, description: The significance level for all of them together.}
      - {name: adjusted_alpha, description: alpha over n_tests.}

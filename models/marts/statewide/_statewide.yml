models:
  - name: metrics
    description: One row per metric that waters are compared on, with how to print it and what makes two figures alike.
    columns:
      - &metric {name: metric, description: "The metric. `metrics` gives its label and unit."}
      - {name: subject, description: "catch, growth, population or creel."}
      - {name: label, description: Its name in print.}
      - {name: unit, description: The unit of its values.}
      - {name: decimals, description: Decimal places worth printing.}
      - {name: si_unit, description: "The metric-system unit, where that differs."}
      - {name: si_factor, description: Multiply a value by this to have it in si_unit.}
      - {name: by_species, description: "Whether it is of one species: always, never, or optional (null is all species)."}
      - name: compared_within
        description: What figures must share to be compared. The compare_within_* settings can change this.
      - {name: headline_method, description: "The method that reports lead with, where there are several."}
      - {name: least_value, description: Least value accepted in published_estimates.}
      - {name: greatest_value, description: Greatest value accepted in published_estimates.}
      - {name: source_table, description: "The result table that it comes from, which says why a figure is missing."}
      - {name: follows, description: Where a Michigan DNR Fisheries Special Report (30 or 57) gives it.}
      - {name: display_order, description: Order in which to print.}

  - name: published_estimates
    description: One row per figure taken from a report, as loaded. See survey_metrics for whether it counts.
    columns:
      - {name: published_id, description: Number of the row. Loading more figures may change it.}

  - name: survey_metrics
    description: >
      One row per survey (or creel year, or published figure), metric, species and kind of comparison, sexes together.
      Average only rows that share a comparison_id and have is_usable, and mind is_simulated. CPUE has a zero for each
      survey that looked for a species in vain. Survey groups are left out, and so are estimates that could not be
      made: their own tables give the reason.
    data_tests:
      - grain: {arguments: {columns: [comparison_id, survey_id, start_date, published_id]}}
    columns:
      - &water_name {name: water_name, description: Name of the water.}
      - &region {name: region, description: The water's region.}
      - &survey {name: survey_id, description: The survey. Null for one known only from a report.}
      - &year {name: year, description: "Year in which the survey, or a creel's fishing year, began."}
      - &comparison_id
        name: comparison_id
        description: Shared by figures of one metric and species that are alike. It joins the statewide tables.
      - *metric
      - &species {name: species, description: "Common name, in lower case. Null means all species together."}
      - &comparison {name: comparison, description: "What the figures compared have in common, in words."}
      - &is_headline {name: is_headline, description: False for a method other than the one that reports lead with.}
      - &gear {name: gear, description: "Gear, in lower case. Like the columns after it, null where it does not matter."}
      - &program {name: program, description: "The protocol followed, in lower case. Null where programs are pooled."}
      - &season
        name: season
        description: "Season in which the survey began. For a creel, the seasons covered, or `all year`."
      - &structure {name: ageing_structure, description: "What was read to age the fish. Several are separated by `;`."}
      - &method {name: method, description: "The estimator, or the growth index's standard."}
      - &size_class {name: size_class, description: "Which fish an abundance counts: all, legal or adult."}
      - &legal_length {name: legal_length_in, description: "Length from which fish count as legal, to a tenth of an inch."}
      - &guild {name: feeding_guild, description: The feeding guild.}
      - &value {name: value, description: "The estimate, in the metric's unit."}
      - {name: sample_size, description: "Efforts, fish, tags or interviews behind it."}
      - &start {name: start_date, description: First day in the field.}
      - &end {name: end_date, description: Last day in the field.}
      - &is_simulated {name: is_simulated, description: Whether the water's data are made up.}
      - &is_published {name: is_published, description: "Whether it is copied from a report, not estimated from field data."}
      - &published_id {name: published_id, description: The row of published_estimates that it comes from.}
      - &source {name: source, description: The report that printed it.}
      - &note {name: note, description: A remark that came with the estimate.}
      - &is_usable {name: is_usable, description: "Whether it is sound enough to compare. If not, status says why."}

  - name: statewide_summary
    description: >
      One row per metric, species and kind of comparison. Each water has one vote, the mean of its usable surveys of
      any year, except in the columns `of_surveys`. The waters surveyed are seldom a random sample of the state's.
    data_tests:
      - grain: {arguments: {columns: [comparison_id]}}
    columns: &summary_columns
      - *region
      - *comparison_id
      - *metric
      - *species
      - *comparison
      - *is_headline
      - *gear
      - *program
      - *season
      - *structure
      - *method
      - *size_class
      - *legal_length
      - *guild
      - &n_waters {name: n_waters, description: Waters counted.}
      - &n_surveys {name: n_surveys, description: Surveys counted.}
      - &n_published {name: n_published, description: How many of the surveys are known from a report.}
      - {name: n_left_out, description: Figures left out. survey_metrics says why.}
      - &mean_of_waters {name: mean_of_waters, description: "Mean of the waters' means, in the metric's unit."}
      - &median_of_waters {name: median_of_waters, description: Median of the waters' means.}
      - {name: first_quartile, description: 25th percentile of the waters' means.}
      - {name: third_quartile, description: 75th percentile of the waters' means.}
      - {name: minimum, description: Lowest of the waters' means.}
      - {name: maximum, description: Highest of the waters' means.}
      - &mean_of_surveys
        name: mean_of_surveys
        description: Plain mean over surveys, in which a water surveyed often weighs more.
      - {name: median_of_surveys, description: Plain median over surveys.}
      - {name: sample_size, description: "Efforts, fish, tags or interviews behind the figures that give theirs."}
      - &first_year {name: first_year, description: Year of the first survey counted.}
      - &last_year {name: last_year, description: Year of the last survey counted.}
      - &from_simulated
        name: is_simulated
        description: True where no real water has such a figure, so that the row describes simulated waters alone.

  - name: regional_summary
    description: >
      One row per region, metric, species and kind of comparison, as in statewide_summary. Waters with no region are
      left out.
    data_tests:
      - grain: {arguments: {columns: [region, comparison_id]}}
    columns: *summary_columns

  - name: survey_percentiles
    description: >
      One row per row of survey_metrics, placed among the means of the other waters with like figures. A simulated
      water is placed among real ones where there are any. A high percentile is a high value, not always a good one.
    data_tests:
      - grain: {arguments: {columns: [comparison_id, survey_id, start_date, published_id]}}
    columns:
      - *water_name
      - *region
      - *survey
      - *year
      - *start
      - *published_id
      - *comparison_id
      - *metric
      - *species
      - *comparison
      - *is_headline
      - *value
      - *is_simulated
      - *is_published
      - name: statewide_percentile
        description: Percent of the waters that are lower, counting ties and this one as half. 0 to 100.
      - {name: statewide_rank, description: "1 for the highest. Ties share the best rank."}
      - {name: statewide_n_waters, description: "Waters ranked, this one included."}
      - {name: statewide_mean, description: mean_of_waters in statewide_summary.}
      - {name: statewide_median, description: median_of_waters in statewide_summary.}
      - {name: statewide_is_simulated, description: Whether the waters that it is placed among are simulated.}
      - {name: regional_percentile, description: The percentile within the water's region.}
      - {name: regional_rank, description: The rank within the water's region.}
      - {name: regional_n_waters, description: "The region's waters ranked, this one included."}
      - {name: regional_mean, description: mean_of_waters in regional_summary.}
      - {name: regional_median, description: median_of_waters in regional_summary.}
      - {name: regional_is_simulated, description: Whether the region's waters that it is placed among are simulated.}
      - {name: regional_status, description: "ok, or why the regional percentile is missing or should be read with care."}

  - name: water_trends
    description: >
      One row per water, metric, species and kind of comparison with usable figures in two or more years. The line is
      unweighted and takes years as independent. Among many rows, one in twenty has a p_value under 0.05 by chance.
    data_tests:
      - grain: {arguments: {columns: [water_id, comparison_id]}}
    columns:
      - *water_name
      - *comparison_id
      - *metric
      - *species
      - *comparison
      - *is_headline
      - {name: n_years, description: Years with a figure.}
      - *n_surveys
      - *first_year
      - *last_year
      - {name: first_value, description: "The first year's figure, in the metric's unit."}
      - {name: last_value, description: The last year's figure.}
      - {name: change_per_year, description: "Slope of the least-squares line, in the metric's unit a year."}
      - &r_squared {name: r_squared, description: Share of the variance that the line explains.}
      - {name: p_value, description: Two-sided test of no trend.}

  - name: statewide_cpue
    description: >
      One row per gear, unit of effort and species, over all the surveys that looked for it and over those that found
      it. Programs and seasons are pooled here; statewide_summary keeps them apart.
    data_tests:
      - grain: {arguments: {columns: [gear, effort_unit, species]}}
    columns:
      - {name: n_surveys, description: Surveys that looked for the species with this gear.}
      - {name: n_surveys_where_found, description: Those that caught it with this gear.}
      - {name: mean_of_surveys, description: "Plain mean of the surveys' CPUE, zeros included, in fish per unit."}
      - {name: mean_of_surveys_where_found, description: The same without the zeros.}
      - *n_waters
      - {name: n_waters_where_found, description: Waters in which this gear caught it.}
      - *mean_of_waters
      - *median_of_waters
      - {name: mean_of_waters_where_found, description: "Mean of the waters' means, over surveys that caught it."}
      - {name: median_of_waters_where_found, description: "Median of the waters' means, over surveys that caught it."}
      - {name: seasons, description: The seasons pooled.}
      - *from_simulated

  - name: statewide_creel
    description: >
      One row per creel survey and fishing year, all species together, from the most fished down. Compare rows of one
      season only. Their means and medians are in statewide_summary.
    data_tests:
      - grain: {arguments: {columns: [water_id, survey_id, year, season, program, is_published, start_date]}}
    columns:
      - *water_name
      - {name: county, description: The water's county.}
      - *region
      - &acres {name: area_acres, description: Surface area in acres.}
      - {name: area_ha, description: Surface area in hectares.}
      - *survey
      - *year
      - *season
      - *program
      - *is_published
      - *start
      - *end
      - {name: angler_hours, description: Fishing effort in angler-hours.}
      - {name: harvested, description: Fish kept.}
      - {name: harvest_per_hour, description: Fish kept per angler-hour.}
      - {name: hours_per_acre, description: Angler-hours per acre.}
      - {name: harvest_per_acre, description: Fish kept per acre.}
      - {name: hours_per_ha, description: Angler-hours per hectare.}
      - {name: harvest_per_ha, description: Fish kept per hectare.}
      - *is_simulated
      - *source
      - *note
      - *is_usable

  - name: statewide_length_at_age
    description: >
      One row per species, ageing structure, season and age: average total length over waters, sexes together. Older
      ages come from fewer waters, so the means need not rise with age.
    data_tests:
      - grain: {arguments: {columns: [species, ageing_structure, season, program, age]}}
    columns: &length_columns
      - *region
      - *structure
      - *season
      - *program
      - *n_waters
      - *n_surveys
      - *n_published
      - {name: n_aged, description: Aged fish behind the surveys counted.}
      - {name: mean_length_mm, description: "Mean of the waters' mean lengths, in millimetres."}
      - {name: median_length_mm, description: "Median of the waters' mean lengths, in millimetres."}
      - {name: min_length_mm, description: "Lowest of the waters' mean lengths, in millimetres."}
      - {name: max_length_mm, description: "Highest of the waters' mean lengths, in millimetres."}
      - *from_simulated

  - name: regional_length_at_age
    description: One row per region, species, ageing structure, season and age, as in statewide_length_at_age.
    data_tests:
      - grain: {arguments: {columns: [region, species, ageing_structure, season, program, age]}}
    columns: *length_columns

  - name: area_regression_fits
    description: >
      One row per species, size class and method: ln(abundance) = intercept + slope x ln(acres), refitted to this
      warehouse's waters, one point each. abundance_predictions uses the published lines instead.
    data_tests:
      - grain: {arguments: {columns: [comparison_id]}}
    columns:
      - *comparison_id
      - *size_class
      - *legal_length
      - *comparison
      - &n_fitted {name: n_waters, description: Waters that the line is fitted to.}
      - {name: intercept, description: ln(abundance) in a water of one acre.}
      - {name: slope, description: "Rise in ln(abundance) with ln(acres). At 1, density does not depend on area."}
      - *r_squared
      - {name: residual_sd, description: Scatter of ln(abundance) about the line.}
      - {name: mean_log_area, description: Mean of ln(acres).}
      - {name: log_area_sum_of_squares, description: Sum of squared deviations of ln(acres) from its mean.}
      - {name: min_area_acres, description: "Smallest water fitted, in acres."}
      - {name: max_area_acres, description: "Largest water fitted, in acres."}
      - *from_simulated

  - name: area_regression_predictions
    description: >
      One row per water and line in area_regression_fits that could be fitted. It predicts the median for waters of
      that area that hold the species, whether or not this one does.
    data_tests:
      - grain: {arguments: {columns: [water_id, comparison_id]}}
    columns:
      - *water_name
      - *acres
      - *comparison_id
      - *size_class
      - *comparison
      - {name: predicted_abundance, description: Fish predicted from area.}
      - {name: predicted_abundance_lower, description: Lower limit of the 95% prediction interval.}
      - {name: predicted_abundance_upper, description: Upper limit of the 95% prediction interval.}
      - {name: predicted_per_acre, description: Fish predicted per acre.}
      - {name: predicted_per_ha, description: Fish predicted per hectare.}
      - *n_fitted

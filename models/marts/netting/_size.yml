models:
  - name: percent_legal
    description: >
      One row per survey and species handled. Of first captures with a total length, in all gears: a gear
      that misses small fish raises the percentage.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - {name: legal_length_mm, description: "The legal length used, in millimetres."}
      - {name: n_measured, description: First captures with a total length.}
      - {name: n_legal, description: Those at or above the legal length.}
      - {name: legal_pct, description: "n_legal as a percent of n_measured, 0 to 100."}

  - name: psd
    description: >
      One row per survey and species handled: proportional size distribution of first captures. It pools all
      gears unless psd_gears is set, and is comparable only between like gears and seasons.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - {name: n_measured, description: First captures with a total length.}
      - {name: n_stock, description: Those of stock length or more.}
      - {name: n_quality, description: Those of quality length or more.}
      - {name: n_preferred, description: Those of preferred length or more.}
      - {name: n_memorable, description: Those of memorable length or more.}
      - {name: n_trophy, description: Those of trophy length or more.}
      - {name: psd, description: "n_quality as a percent of n_stock, 0 to 100."}
      - {name: psd_p, description: "n_preferred as a percent of n_stock, 0 to 100."}
      - {name: psd_m, description: "n_memorable as a percent of n_stock, 0 to 100."}
      - {name: psd_t, description: "n_trophy as a percent of n_stock, 0 to 100."}
      - {name: stock_length_mm, description: "Stock length, in millimetres."}
      - {name: quality_length_mm, description: "Quality length, in millimetres."}
      - {name: preferred_length_mm, description: "Preferred length, in millimetres."}
      - {name: memorable_length_mm, description: "Memorable length, in millimetres."}
      - {name: trophy_length_mm, description: "Trophy length, in millimetres."}
      - {name: gears, description: The gears used. Null means all.}
      - {name: standard, description: The paper that proposed the lengths.}

  - name: length_weight
    description: >
      One row per survey or survey group and species: log10 weight (g) = log10_a + b x log10 length (mm), by
      least squares. Subsamples count and recaptures do not. The line is unreliable outside the lengths fitted.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - {name: length_type, description: "The kind of length fitted: the commonest, where there are several."}
      - {name: n_fish, description: Fish fitted.}
      - {name: n_impossible, description: Fish left out because no fish could have that weight at that length.}
      - {name: log10_a, description: "Intercept, for grams and millimetres."}
      - {name: b, description: "Slope: the exponent of length."}
      - {name: r_squared, description: Share of the variance in log weight that length explains.}
      - {name: residual_sd, description: "Standard deviation about the line, in log10 grams."}
      - {name: bias_factor, description: Multiply a weight from the line by this for the mean weight at that length.}
      - {name: min_length_mm, description: "Shortest fish fitted, in millimetres."}
      - {name: max_length_mm, description: "Longest fish fitted, in millimetres."}
      - {name: mean_log10_length, description: "Mean of log10 length (mm), for prediction limits."}
      - {name: sd_log10_length, description: "Standard deviation of log10 length (mm), for prediction limits."}

  - name: relative_weight
    description: >
      One row per survey and species handled: mean weight as a percent of the standard weight for each fish's
      length. Subsamples count and recaptures do not. Condition changes with size and season, so look at the
      size categories before comparing overall means.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - {name: n_fish, description: Weighed fish with a total length that the standard covers.}
      - {name: n_impossible, description: Fish left out because no fish could have that weight at that length.}
      - {name: relative_weight, description: "Mean relative weight (Wr), where 100 is the standard."}
      - {name: substock_relative_weight, description: Mean Wr below stock length. Null where none was weighed.}
      - {name: stock_relative_weight, description: Mean Wr from stock to below quality length.}
      - {name: quality_relative_weight, description: Mean Wr from quality to below preferred length.}
      - {name: preferred_relative_weight, description: Mean Wr from preferred to below memorable length.}
      - {name: memorable_relative_weight, description: Mean Wr from memorable to below trophy length.}
      - {name: trophy_relative_weight, description: Mean Wr from trophy length up.}
      - {name: standard, description: The papers whose equations were used.}

  - name: length_frequency_by_gear
    description: >
      One row per survey, species, gear, sex and length bin that holds a first capture. Its gears add up to
      `length_frequency`. Sex `all` repeats the other sexes' fish, and counts are not scaled to effort.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, gear, sex, length_bin_mm]}}
    columns:
      - {name: gear, description: Kind of net or other gear. Null for fish that name no effort.}
      - {name: n_fish, description: First captures measured.}
      - {name: proportion, description: "Their share of the measured fish of this species, gear and sex."}
      - {name: length_type, description: The kind of length binned.}
      - {name: bin_width_mm, description: "Width of the bins, in millimetres."}

  - name: maturity_by_length
    description: >
      One row per survey, species, sex and bin of total length, for species with any fish sexed or assessed for
      maturity. Recaptures are left out. Spawning-run catches overstate the maturity of small fish.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, length_bin_mm]}}
    columns:
      - {name: n_fish, description: First captures in the bin.}
      - {name: n_assessed, description: "Fish, subsamples included, with is_mature filled in."}
      - {name: n_mature, description: Those that were mature.}
      - {name: mature_pct, description: "n_mature as a percent of n_assessed, 0 to 100."}
      - name: sexed_pct
        description: >
          Percent of n_fish whose sex is known, on rows of sex all. It stands for maturity only where fish
          were sexed by their flowing gametes, as in the Large Lakes surveys.

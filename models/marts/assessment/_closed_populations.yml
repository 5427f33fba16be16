models:
  - name: removal_estimates
    description: >
      One row per survey, site, species and method (zippin, carle_strub, carle_strub_likelihood), from efforts that
      have a pass number. The last has the best limits. It counts the fish of that site alone, and is too low if fish
      grow harder to catch from pass to pass.
    config: {meta: {estimate: abundance}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, site, species, method]}}
    columns:
      - &site {name: site, description: "The section and station that were fished down. Null: the whole water."}
      - &n_passes {name: n_passes, description: Passes made.}
      - &total_catch {name: total_catch, description: Fish removed in all passes.}
      - &at_site {name: abundance, description: Fish at the site before the first pass.}
      - {name: capture_probability, description: Chance that a fish still present is caught in a pass.}

  - name: depletion_estimates
    description: >
      One row per survey, site, species and method (leslie, delury), from the fall in catch per effort over numbered
      passes. Effort may differ between passes, but catchability must not. Three passes give very wide limits.
    data_tests:
      - grain: {arguments: {columns: [survey_id, site, species, method]}}
    columns:
      - *site
      - *n_passes
      - *total_catch
      - *at_site
      - {name: catchability, description: Share of the fish present that one unit of effort takes.}
      - {name: r_squared, description: Share of the variance in catch rate (DeLury, its logarithm) that the line explains.}

  - name: homing
    description: >
      One row per marking survey, species and scale (section, station): whether marked fish come back to where they
      were first caught. Places that simply catch more fish look like homing unless homing_expectation is catch.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, scale]}}
    columns:
      - &scale {name: scale, description: "What counts as home: the section or the station."}
      - {name: n_places, description: Sections or stations in the test.}
      - &n_tested {name: n_recaptured, description: Recaptures that were marked and caught at the places tested.}
      - &n_home {name: n_home, description: Those caught where they were marked.}
      - &n_away {name: n_away, description: Those caught elsewhere.}
      - &expected_home {name: expected_home, description: Home recaptures expected of fish that mix at random.}
      - &expected_share {name: expected_share, description: expected_home as a share of n_recaptured.}
      - &chi_square {name: chi_square, description: "Chi-square with Yates's correction, on one degree of freedom."}
      - &p_value {name: p_value, description: Chance of so large a chi-square if fish mix at random.}
      - &from_away {name: expected_home_from_away, description: Home recaptures expected from the number caught elsewhere.}
      - &excess {name: excess, description: n_home less expected_home_from_away. Negative where fish avoid home.}
      - &excess_share {name: excess_share, description: The excess as a share of n_recaptured.}
      - {name: correction, description: Recaptures that the homing-corrected estimate takes out. Stations only.}
      - {name: n_all_recaptures, description: "The survey's recaptures, in the test or not."}
      - {name: corrected_recaptures, description: n_all_recaptures less the correction.}
      - {name: share_removed, description: The correction as a share of n_all_recaptures.}
      - {name: homing_expectation, description: The setting used.}
      - {name: homing_gears, description: The setting used.}

  - name: homing_totals
    description: >
      One row per marking survey and scale: the homing test for all species together, which the commonest dominates.
    data_tests:
      - grain: {arguments: {columns: [survey_id, scale]}}
    columns:
      - *scale
      - {name: n_species, description: Species that could be tested.}
      - *n_tested
      - *n_home
      - *n_away
      - *expected_home
      - *expected_share
      - *chi_square
      - *p_value
      - *from_away
      - *excess
      - *excess_share
      - name: cooper_lower_limit
        description: >
          Cooper's lower limit of excess_share, which takes the excess for a binomial count and so is too high.
          Quote excess_share_lower instead.
      - {name: summed_chi_square, description: "The sum of the species' chi-squares."}
      - {name: summed_p_value, description: Its p value on n_species degrees of freedom.}

  - name: abundance_by_subset
    description: >
      One row per marking survey, species, size class, basis and subset: the Schumacher-Eschmeyer estimate
      that part of the nets would have given. Each estimates the whole population, so never add them.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, size_class, basis, subset]}}
    columns:
      - {name: size_class, description: "all, or legal where a legal length is set."}
      - {name: basis, description: "How the nets are divided: gear, section, station_parity or station_subset."}
      - {name: subset, description: "The gear or section; odd or even; listed or others."}
      - {name: n_marked, description: "Fish marked in the subset, less those found dead."}
      - {name: n_examined, description: Fish examined in the subset.}
      - {name: n_recaptured, description: Those that bore a mark of the subset.}
      - {name: n_unplaced, description: Recaptures whose mark names no place. They count as unmarked.}
      - {name: n_days, description: Days with a catch.}
      - {name: abundance, description: Fish in the water.}
      - name: standard_errors_from_other
        description: Where there are two subsets, this estimate less the other, over the standard error of the difference.

  - name: net_efficiency
    description: >
      One row per survey, effort unit and gear, where several gears share a unit: their catch rates compared.
      Gears are often set in different habitat, and that counts here as efficiency.
    data_tests:
      - grain: {arguments: {columns: [survey_id, effort_unit, gear]}}
    columns:
      - {name: n_efforts, description: Valid lifts or runs.}
      - {name: n_species, description: Species that every gear recorded. Only they are compared.}
      - {name: catch_per_effort, description: "Fish of those species per unit of effort, recaptures included."}
      - {name: relative_efficiency, description: That rate over the lowest rate of a gear that caught fish.}

  - name: netting_cycles
    description: >
      One row per marking survey, recaptured species and round of the stations: whether recaptures kept pace with the
      marks at large. It supposes like effort in each round.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, cycle]}}
    columns:
      - {name: cycle, description: "The round: 1 holds each station's first run of lifts."}
      - {name: start_date, description: Its first lift.}
      - {name: end_date, description: Its last lift. Cycles may overlap.}
      - {name: n_lifts, description: Lifts in it.}
      - {name: n_first_captures, description: Unmarked fish caught.}
      - {name: n_marked, description: Fish marked and released.}
      - {name: n_recaptured, description: Marked fish caught.}
      - {name: n_marked_dead, description: Those of them that died or were kept.}
      - {name: mean_marked_at_large, description: Mean of the marks at large at its start and its end.}
      - {name: relative_catch, description: "First captures of all recaptured species, over those of the last cycle."}
      - {name: weighted_marks, description: mean_marked_at_large times relative_catch.}
      - {name: expected_recaptures, description: "The species' recaptures, shared among cycles by weighted_marks."}

models:
  - name: ageing_precision
    description: >
      One row per survey, species, comparison and structure: how well readings of the same fish agree. Readers
      can agree and all be wrong.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, comparison, structure]}}
    columns:
      - &comparison {name: comparison, description: "readers (of one structure) or structures (their final ages, for the same fish)."}
      - {name: structure, description: "The structure read, or the structures compared, separated by `;`."}
      - {name: n_fish, description: Fish read.}
      - {name: n_compared, description: "Fish with two or more ages. Agreement, APE and ACV rest on these."}
      - &agreement {name: agreement, description: Share of fish whose ages are all the same.}
      - &ape {name: ape_pct, description: "Average percent error: the mean over fish of 100 x mean absolute deviation / mean age."}
      - &acv {name: acv_pct, description: "Average coefficient of variation: the mean over fish of 100 x standard deviation / mean age."}
      - {name: first_two_agreement, description: Share of fish whose first two readings agree.}
      - {name: n_third_readings, description: Disputed fish that were read a third time.}
      - {name: n_sided_with_first, description: Those whose third reading matched the first.}
      - {name: n_sided_with_second, description: Those whose third reading matched the second.}
      - {name: share_sided_with_first, description: n_sided_with_first over n_third_readings.}
      - {name: share_sided_with_second, description: n_sided_with_second over n_third_readings.}
      - {name: n_averaged, description: Fish given the mean of readings that all differed.}
      - {name: n_discarded, description: Fish whose readings settle on no age.}
      - {name: discard_rate, description: n_discarded over n_fish.}

  - name: age_agreement
    description: >
      One row per survey, species, pair of readers or structures, and pair of ages that they gave: the table behind
      an age-bias plot. A fish with three readings is in three pairs.
    columns:
      - *comparison
      - &structure {name: structure, description: The structure that both readers read. Null between structures.}
      - &first {name: first_source, description: "The reader or structure that comes first by name. `A (2)` is reader A's second look."}
      - &second {name: second_source, description: The other reader or structure.}
      - {name: first_age, description: Age in years from first_source.}
      - {name: second_age, description: Age in years from second_source.}
      - {name: n_fish, description: Fish given these two ages.}

  - name: ageing_bias
    description: >
      One row per survey, species and pair of readers or structures. A small P says that one gives older ages than
      the other. A reader who sees only disputed fish will seem to agree poorly with both of the others.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, comparison, structure, first_source, second_source]}}
    columns:
      - *comparison
      - *structure
      - *first
      - *second
      - {name: n_fish, description: Fish that both aged.}
      - *agreement
      - {name: agreement_within_one_year, description: Share of fish whose two ages differ by a year at most.}
      - {name: mean_difference, description: "Mean of the second age less the first, in years."}
      - *ape
      - *acv
      - {name: mcnemar_chi_square, description: "McNemar's test of symmetry, with all disagreements in one class."}
      - {name: mcnemar_df, description: Its degrees of freedom.}
      - {name: mcnemar_p, description: Its P.}
      - {name: evans_hoenig_chi_square, description: "Evans and Hoenig's test, with a class for each size of difference."}
      - {name: evans_hoenig_df, description: Its degrees of freedom.}
      - {name: evans_hoenig_p, description: Its P.}
      - {name: bowker_chi_square, description: "Bowker's test, with a class for each pair of ages."}
      - {name: bowker_df, description: Its degrees of freedom.}
      - {name: bowker_p, description: Its P.}

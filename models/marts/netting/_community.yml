models:
  - name: catch_summary
    description: >
      One row per survey and species handled, over all gears and invalid efforts too. The catch includes
      recaptures; lengths are of first captures. Every gear is selective, so this describes the catch and
      not the lake.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - {name: feeding_guild, description: The species' feeding guild.}
      - {name: total_catch, description: "Fish caught, recaptures included."}
      - {name: n_recaptured, description: "Of those, the recaptures."}
      - {name: catch_pct, description: "Percent by number of the survey's catch, 0 to 100."}
      - name: is_whole_community
        description: "False where any effort recorded only certain species, which raises their catch_pct."
      - {name: n_measured, description: First captures with a length of length_type.}
      - {name: length_type, description: "The kind of length summarised: the commonest, where there are several."}
      - {name: min_length_mm, description: "Shortest fish, in millimetres."}
      - {name: max_length_mm, description: "Longest fish, in millimetres."}
      - {name: mean_length_mm, description: "Mean length, in millimetres."}

  - name: guild_shares
    description: >
      One row per survey and feeding guild caught. Species without a guild are `unassigned`; give them one
      in the `species` input table. Shares are by number, so small fish dominate.
    data_tests:
      - grain: {arguments: {columns: [survey_id, feeding_guild]}}
    columns:
      - {name: feeding_guild, description: The guild.}
      - {name: n_species, description: Species of it that were caught.}
      - {name: total_catch, description: "Fish caught, recaptures included."}
      - {name: catch_pct, description: "Percent by number of the survey's catch, 0 to 100."}

  - name: sex_ratio
    description: >
      One row per survey, species and size class, of first captures. Nets set at spawning catch males out of
      proportion, so this is not the population's ratio.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, size_class]}}
    columns:
      - {name: size_class, description: "all, or legal (total length at or above the legal length)."}
      - {name: n_fish, description: First captures in the class.}
      - {name: n_male, description: Males.}
      - {name: n_female, description: Females.}
      - {name: n_unknown, description: Fish of unknown sex.}
      - {name: male_pct, description: "Males as a percent of n_fish, 0 to 100."}
      - {name: female_pct, description: "Females as a percent of n_fish, 0 to 100."}
      - {name: unknown_pct, description: "Unsexed fish as a percent of n_fish, 0 to 100."}
      - {name: males_per_female, description: "Males per female, among sexed fish."}

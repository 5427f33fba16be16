models:
  - name: yield_parameters
    description: >
      One row per survey or group and species: what the yield model would run on, and where each part came from.
      The status lists what is missing or was only assumed. No parameter carries its error into the model.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - {name: has_model, description: "Whether growth, weight and natural mortality are all known."}
      - {name: linf_mm, description: Asymptotic total length.}
      - {name: k, description: Growth coefficient per year.}
      - {name: t0, description: Age at zero length.}
      - {name: growth_source, description: "The method in growth, or settings."}
      - {name: weight_ln_a, description: Intercept of ln(grams) on ln(millimetres).}
      - {name: weight_b, description: Its slope.}
      - {name: weight_source, description: length_weight or settings.}
      - {name: z, description: Instantaneous total mortality.}
      - {name: annual_mortality, description: Share that die in a year (A).}
      - {name: z_source, description: "The method in mortality, or settings."}
      - {name: f_from_exploitation, description: "uZ/A, even where that exceeds Z and so is not used."}
      - &today {name: f, description: "Today's instantaneous fishing mortality."}
      - {name: f_source, description: "The method in exploitation, settings, or Z - M."}
      - &m {name: m, description: Instantaneous natural mortality past the young stages.}
      - {name: m_source, description: "Z - F, settings, or growth (a rough prediction)."}
      - {name: young_m, description: Natural mortality of each young stage.}
      - {name: young_m_last_ages, description: The last age of each young stage.}
      - {name: recruit_age, description: "Age of the 1,000 recruits."}
      - {name: maturity_age, description: Youngest age in the spawning biomass.}
      - {name: max_age, description: "Oldest age, a plus group."}
      - {name: is_max_age_set, description: "Whether a setting fixes it, rather than M."}
      - {name: entry_age, description: "Today's entry age where no length decides it."}
      - {name: min_length_mm, description: "Today's minimum length."}
      - {name: max_length_mm, description: "Today's maximum length."}
      - {name: slot_lower_mm, description: "Start of today's protected slot."}
      - {name: slot_upper_mm, description: Its end.}
      - {name: yield_method, description: The setting used.}

  - name: yield_per_recruit
    description: >
      One row per population that settings name, entry age and F: Ricker's equilibrium yield from 1,000 recruits.
      Recruitment is held constant, so the highest yield may leave too few spawners. Read spawning_ratio beside it.
    config: {meta: {estimate: yield_lb}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, entry_age, f]}}
    columns:
      - &entry_age {name: entry_age, description: Age from which fish are harvested.}
      - {name: f, description: Instantaneous fishing mortality.}
      - &length {name: length_at_entry_mm, description: Length at that age on the growth curve.}
      - &exploitation {name: exploitation, description: Share of the fishable adults that this F takes in a year.}
      - &yield_lb {name: yield_lb, description: "Pounds harvested per 1,000 recruits."}
      - &yield_kg {name: yield_kg, description: "Kilograms harvested per 1,000 recruits."}
      - &harvested {name: harvested, description: "Fish harvested per 1,000 recruits."}
      - &mean_length {name: mean_length_mm, description: Their mean length.}
      - &mean_lb {name: mean_weight_lb, description: Their mean weight in pounds.}
      - &mean_kg {name: mean_weight_kg, description: Their mean weight in kilograms.}
      - &spawning_lb {name: spawning_biomass_lb, description: "Pounds of mature fish of both sexes per 1,000 recruits."}
      - &spawning_kg {name: spawning_biomass_kg, description: The same in kilograms.}
      - &unfished {name: unfished_spawning_biomass_lb, description: The spawning biomass with no fishing.}
      - &ratio {name: spawning_ratio, description: Spawning biomass as a share of that.}
      - name: exploitation_at_current_z
        description: FA/Z with today's Z and A, as in Baker's Table 8. It overstates exploitation at high F.
      - {name: best_entry_age, description: The entry age in the grid that gives most yield at this F.}
      - {name: is_best_entry_age, description: Whether this row is that age.}

  - name: current_yield
    description: >
      One row per population in yield_per_recruit: where today's rule and fishing rate stand, and the entry age that
      would give most yield at that rate. These are long-run averages, not this year's harvest.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species]}}
    columns:
      - *entry_age
      - *today
      - *m
      - *length
      - *exploitation
      - *yield_lb
      - *yield_kg
      - *harvested
      - *mean_length
      - *mean_lb
      - *mean_kg
      - *spawning_lb
      - *spawning_kg
      - *unfished
      - *ratio
      - {name: best_entry_age, description: "The entry age in the grid that gives most yield at today's F."}
      - {name: best_length_mm, description: Length at that age.}
      - {name: best_yield_lb, description: "Pounds per 1,000 recruits at that age."}
      - {name: best_spawning_ratio, description: The share of the unfished spawning biomass that it would leave.}

models:
  - name: ages
    description: >
      One row per reading of a structure. Species, sex and length are the fish's own where it is in `fish`.
      A fish has several rows when it was read several times, so do not count rows as fish.
    columns:
      - {name: age, description: "This reading, in years."}
      - {name: species, description: "Common name, in lower case."}
      - {name: sex, description: Sex of the fish.}
      - {name: length_mm, description: Length of the fish in millimetres.}
      - {name: final_age, description: The age that this structure's readings settle on. Null if they settle on none.}
      - name: age_basis
        description: "How: final reading, single reading, readers agree, majority, averaged, discarded or conflicting final readings."
      - {name: is_used, description: "Whether this structure gives the fish's age, unless `fish` gave one."}
      - {name: is_in_fish, description: Whether the fish is in `fish`. Others inform keys and growth and add nothing to the catch.}

  - name: length_frequency
    description: >
      One row per survey, species, sex and length bin that holds a fish. Counts measured first captures of all gears.
      Unmeasured fish are left out, so it may add up to less than the catch. Sex `all` repeats the other sexes' fish.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, length_bin_mm]}}
    columns:
      - {name: n_fish, description: First captures measured in this bin.}
      - {name: proportion, description: Their share of the population's measured fish.}
      - {name: n_aged, description: "Aged fish in this bin, those outside the catch included."}
      - {name: is_from_subsample, description: "Whether the catch was only tallied, so that these are its subsample's lengths."}
      - &length_type {name: length_type, description: "total, or fork or standard where most fish were so measured and not converted."}
      - {name: bin_width_mm, description: Width of the bins in millimetres.}

  - name: age_length_key
    description: >
      One row per survey, species, sex, length bin and age with a share above zero. A bin that holds fish, none
      of them aged, borrows the nearest bin's ages. Each sex has its own key.
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, length_bin_mm, age]}}
    columns:
      - {name: n_aged, description: Fish of this bin that were given this age. Zero in a filled bin.}
      - {name: proportion, description: Share of the bin's fish that are this age.}
      - {name: is_filled, description: Whether the bin has no aged fish and borrowed its shares.}
      - *length_type
      - &ageing_structure {name: ageing_structure, description: "The structures that the ages came from, separated by `;`."}

  - name: catch_at_age
    description: >
      One row per survey, species, sex and age found; a population with no aged fish has one row with a null age.
      It describes the catch of first captures, which gear selects, not the population. Sex `all` has its own key,
      so the sexes need not add up to it at each age.
    config: {meta: {estimate: catch}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, species, sex, age]}}
    columns:
      - {name: year_class, description: "Year of hatching: the year in which the survey began, less the age."}
      - {name: n_aged, description: "Fish given this age, those outside the catch included."}
      - {name: catch, description: "Fish of this age in the catch, unrounded."}
      - {name: proportion, description: This age's share of the catch.}
      - name: catch_sex_weighted
        description: >
          catch, with each bin's aged fish weighted to the sex ratio of its catch. For sex `all`, prefer it where a
          quota of each sex was aged.
      - {name: catch_unmeasured, description: The part of catch that is fish with neither length nor age.}
      - {name: catch_filled, description: The part of catch that is from length bins with no aged fish.}
      - {name: share_filled, description: catch_filled over catch.}
      - {name: mean_length_mm, description: "Mean length in millimetres, weighted by the key."}
      - {name: sd_length_mm, description: "Standard deviation of length in millimetres, weighted by the key. Spread within a bin is not counted."}
      - {name: n_lengths, description: Aged fish behind the mean length.}
      - {name: is_length_weighted, description: "False where no catch lies in this age's bins, so that the mean and SD are the aged fish's own."}
      - *length_type
      - *ageing_structure
      - {name: age_structure_gears, description: Gears to whose catch the key was applied. Null means all.}
      - {name: spread_unmeasured_fish, description: Whether fish with neither length nor age are included.}

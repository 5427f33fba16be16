models:
  - name: efforts
    description: One row per net lift or electrofishing run, valid or not. An effort of zero is stored as null.
    columns:
      - {name: species_recorded, description: "Species recorded in this effort, or else in its survey. Null means all."}

  - name: effort_summary
    description: >
      One row per survey, gear and effort unit, whether or not anything was caught. A species with no row
      in `cpue` for the survey was looked for and not found where n_efforts_all_species is above zero, and
      was not looked for otherwise.
    data_tests:
      - grain: {arguments: {columns: [survey_id, gear, effort_unit]}}
    columns:
      - {name: n_efforts, description: Valid efforts whose amount is known.}
      - {name: total_effort, description: "Their sum, in effort_unit."}
      - {name: n_invalid_efforts, description: Efforts that did not fish properly.}
      - {name: n_blank_efforts, description: Valid efforts whose amount is blank or zero.}
      - {name: n_efforts_all_species, description: "Of n_efforts, those in which every species was recorded."}
      - {name: total_effort_all_species, description: "Their sum, in effort_unit."}
      - {name: first_date, description: Day of the first effort.}
      - {name: last_date, description: Day of the last effort.}

  - name: cpue
    description: >
      One row per survey, gear, effort unit and species that the survey caught or lists in species_recorded.
      Empty nets count as zeros and recaptures count as catch. Invalid efforts, and those in which the species
      was not recorded, are left out. A species that the survey never caught or listed has no row, so an
      average over surveys must take its zeros from `effort_summary`. Rates of different gears or units
      cannot be compared.
    config: {meta: {estimate: cpue}}
    data_tests:
      - grain: {arguments: {columns: [survey_id, gear, effort_unit, species]}}
    columns:
      - name: n_efforts
        description: >
          Valid efforts that recorded the species and have an amount of effort. Where none has an amount,
          all the valid efforts that recorded it.
      - {name: total_effort, description: "Their effort, in effort_unit."}
      - {name: total_catch, description: Fish caught in them. Null where there are no such efforts.}
      - {name: cpue, description: "Mean of the efforts' catch rates, in fish per effort_unit."}
      - {name: pooled_cpue, description: "total_catch over total_effort, which weights each effort by its size."}
      - {name: catch_left_out, description: Fish of the species in this gear's other efforts.}
      - name: catch_without_effort
        description: Fish of the species in the whole survey that name no effort. Repeated on each gear's row.

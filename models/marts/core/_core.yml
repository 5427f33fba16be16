models:
  - name: waters
    description: One row per lake or river.
    data_tests:
      - grain: {arguments: {columns: [water_id]}}
    columns:
      - {name: area_ha, description: Surface area in hectares.}

  - name: surveys
    description: One row per field campaign.
    data_tests:
      - grain: {arguments: {columns: [survey_id]}}
    columns:
      - {name: year, description: Year in which the survey began.}
      - name: season
        description: Season in which it began. Spring is March to May, and so on by three months.

  - name: survey_groups
    description: One row per survey in a pool of years or waters.

  - name: species
    description: One row per known species, bundled or added. The agency's values win.
    data_tests:
      - grain: {arguments: {columns: [species]}}

  - name: settings
    description: One row per choice that was loaded. See survey_settings for the defaults too.

  - name: survey_settings
    description: >
      One row per survey, setting, species and sex, defaults included. Of the rows that fit a
      population, the one with the highest precedence is used.
    columns:
      - {name: name, description: "The setting. Lengths are given as _mm, whichever unit was loaded."}
      - {name: value, description: Its value.}
      - {name: species, description: The species that it applies to. Null means all.}
      - {name: sex, description: The sex that it applies to. Null means each.}
      - {name: reason, description: Why it was chosen.}
      - {name: is_default, description: Whether this is Fyke's default.}
      - {name: precedence, description: Higher for a more specific row.}

  - name: loads
    description: One row per load, those taken back included.
    columns:
      - {name: files, description: The files that it read.}
      - {name: n_rows, description: Rows that it loaded.}

  - name: data_issues
    description: One row per unlikely or conflicting thing found in the loaded rows.
    columns:
      - {name: issue, description: The kind of issue.}
      - {name: table_name, description: The input table that it is in.}
      - {name: detail, description: What was found.}

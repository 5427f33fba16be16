sources:
  - name: records
    description: The loaded input tables. docs/input-tables.md describes their columns.
    database: records
    schema: main
    tables:
      - name: species
      - name: waters
      - name: surveys
      - name: survey_groups
      - name: settings
      - name: efforts
      - name: fish
      - name: ages
      - name: tag_returns
      - name: holidays
      - name: creel_periods
      - name: creel_counts
      - name: creel_interviews
      - name: creel_catch
      - name: creel_fish
      - name: creel_period_estimates
      - name: stocking
      - name: covariates
      - name: growth_standards
      - name: registered_harvest
      - name: published_estimates
      - name: loads
      - name: load_sources
      - name: replacements
      - name: skipped_rows

description: >
  A flat export from Wisconsin's fisheries database, where a row is a fish or an unmeasured tally. It has no
  amount of effort, so it gives catches and sizes but no CPUE.

files:
  export: {match: "FMDB*.csv"}

tables:
  species:
    sql: |
      select min(source_row) as source_row, Species from export
      where Species = 'ROSYFACE/CARMINE SHINER' group by all

  waters:
    sql: |
      select min(source_row) as source_row, WBIC as water_id, "Waterbody Name" as name, min(County) as county
      from export group by all

  surveys:
    sql: |
      select
          min(source_row) as source_row, "Srvy Seq No" as survey_id, WBIC as water_id,
          "Survey Begin Date" as start_date, "Survey End Date" as end_date
      from export group by all

  # "Target Species" is not species_recorded: the trout surveys list other species too.
  efforts:
    sql: |
      select
          min(source_row) as source_row, "Srvy Seq No" as survey_id, "Visit Fish Seq No" as effort_id,
          Gear, "Sample Date" as date, "Station Name" as station, 'unknown' as effort_unit
      from export group by all

  # No marks were given in these surveys, so "Mark Found" is taken for hatchery clips, not recaptures.
  fish:
    sql: |
      select
          source_row, "Srvy Seq No" as survey_id, "Visit Fish Seq No" as effort_id, "Fish Data Seq No" as fish_id,
          Species, "Number of Fish" as count, Gender as sex,
          "Length or Lower Length IN" as length_in, "Length or Lower Length MM" as length_mm,
          "Weight Grams" as weight_g, "Age (observed annuli)" as age, nullif("Age Structure", 'NONE') as structure
      from export
      where "Species Code" is distinct from 'Z98'  -- no fish captured

description: >
  Michigan's Status and Trends export: effort and catch totals for each survey and gear, and aged bluegill.
  With no single nets, each CPUE is a ratio of totals and has no standard error.

files:
  effort_file: {match: "snt_effort*.csv"}
  catch_file: {match: "snt_catch*.csv"}
  age_file: {match: "snt_*_ages*.csv"}

tables:
  # Lake names repeat, so the key is NEW_KEY. Some lakes and surveys are in the age file alone.
  waters:
    - file: effort_file
      sql: |
        select distinct on (NEW_KEY)
            source_row, NEW_KEY as water_id, Water_Body_Name as name, COUNTY as county,
            LAT_DD as latitude, LONG_DD as longitude
        from effort_file order by source_row
    - file: age_file
      sql: |
        select distinct on (New_Key) source_row, New_Key as water_id, Water_Body_Name as name
        from age_file anti join effort_file using (New_Key) order by source_row

  surveys:
    - file: effort_file
      sql: |
        select
            min(source_row) as source_row, Survey_Number as survey_id, NEW_KEY as water_id, Survey_Purpose as program,
            min(to_date(SAMPLE_START_DATE)) as start_date, max(to_date(SAMPLE_END_DATE)) as end_date,
            -- Only these were exported. A missing row is a zero for them, and says nothing of other species.
            'BCR;BLG;CIS;LMB;NOP;SMB;WAE;YEP' as species_recorded
        from effort_file group by all
    - file: age_file
      sql: |
        select
            min(source_row) as source_row, Survey_Number as survey_id, New_Key as water_id, Survey_Purpose as program,
            min(to_date(Collection_Date)) as start_date
        from age_file anti join effort_file using (Survey_Number) group by all

  efforts:
    file: effort_file
    sql: |
      select
          source_row, Survey_Number as survey_id, GEAR as effort_id, GEAR as gear, EFFORT as effort,
          case EFFORT_MEASURE when 'LIFTS' then 'lift' when 'HAULS' then 'haul' when 'MINUT' then 'minute'
              else EFFORT_MEASURE end as effort_unit,
          to_date(SAMPLE_END_DATE) as date
      from effort_file

  fish:
    file: catch_file
    rename: {Survey_Number: survey_id, GEAR: effort_id, FISH_COUNT: count}

  # Identical rows are different fish: there is no fish id.
  ages:
    file: age_file
    rename: {Survey_Number: survey_id, SP: species, METHOD: structure}

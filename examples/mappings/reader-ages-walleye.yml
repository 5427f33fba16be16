description: >
  Walleye ages with a column for each reader and structure (Dembkowski, Isermann and Koenigs 2017, Data S1).

files:
  readings: {match: "Dembkowski*.xlsx", sheet: Data S1 - Supplemental data}

tables:
  waters:
    sql: |
      select 'dembkowski-' || waterid as water_id, min(watername) as name, min(source_row) as source_row
      from readings group by all

  # Fish are numbered within a water, so each water is a survey. The file has no dates: the paper's year
  # stands in, which makes year classes and the season meaningless.
  surveys:
    sql: |
      select
          'dembkowski-' || waterid as survey_id, survey_id as water_id, '2017-01-01' as start_date,
          min(source_row) as source_row
      from readings group by waterid

  # r1SO is reader 1 on the sectioned otolith, and r2SS reader 2 on the sectioned spine.
  ages:
    sql: |
      select
          source_row, 'dembkowski-' || waterid as survey_id, fishid as fish_id, 'walleye' as species,
          tlmm as length_mm, sex, age,
          heading[2] as reader,
          if(suffix(heading, 'SO'), 'otolith', 'spine') as structure
      from (unpivot readings on r1SO, r2SO, r1SS, r2SS into name heading value age)

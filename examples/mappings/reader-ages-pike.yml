description: >
  Northern pike ages with a row for each structure and a column for each reader (Faust, Breeggemann, Bahr and
  Graeb 2013, Table S2).

files:
  readings: {match: "Faust*.xlsx", sheet: Age estimation data, header_row: 2}

tables:
  waters:
    sql: select 'faust-' || Lake as water_id, Lake as name, min(source_row) as source_row from readings group by all

  # The caption gives June to August 2011.
  surveys:
    sql: |
      select
          'faust-' || Lake as survey_id, survey_id as water_id, '2011-06-01' as start_date, '2011-08-31' as end_date,
          min(source_row) as source_row
      from readings group by Lake

  ages:
    sql: |
      select
          source_row, 'faust-' || Lake as survey_id, Fish_ID as fish_id, 'northern pike' as species,
          "Total length (cm)" as length_cm, Structure as structure, age,
          split_part(heading, ' ', 2) as reader
      from (unpivot readings on columns('^Reader') into name heading value age)

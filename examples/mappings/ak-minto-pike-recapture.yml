description: >
  Northern pike marked in March and examined in June 2025 at Minto Flats (Alaska Department of Fish and Game).
  Three days are impossible (June 31 to 33), so load with --skip-bad-rows. Their fish are kept, without a date.

files:
  marking: {match: event1.csv, header_row: 2}
  recapture: {match: event2.csv, header_row: 2}

# The sheets end in thousands of template rows. Real rows have Unique.
tables:
  waters:
    file: marking
    sql: select min(source_row) as source_row, 'minto-flats' as water_id, 'Minto Flats' as name from marking

  surveys:
    - file: marking
      sql: |
        select min(source_row) as source_row, 'minto-2025-march' as survey_id, 'minto-flats' as water_id,
          min(to_date("Date")) as start_date, max(to_date("Date")) as end_date
        from marking where "Unique" is not null
    - file: recapture
      sql: |
        select min(source_row) as source_row, 'minto-2025-june' as survey_id, 'minto-flats' as water_id,
          min(to_date("Date")) as start_date, max(to_date("Date")) as end_date,
          'minto-2025-march' as marking_survey_id
        from recapture where "Unique" is not null

  # Not a legal limit: `legal` stands for the size class of 600 mm fork length and over.
  settings:
    file: marking
    sql: |
      select source_row, 'minto-2025-march' as survey_id, name, value, 'Size class of the study' as reason
      from (select min(source_row) as source_row from marking),
        (values ('legal_length_mm', '600'), ('legal_length_type', 'fork')) as choices (name, value)

  # Effort was not recorded, so each June day is one effort of unknown size.
  efforts:
    file: recapture
    sql: |
      select min(source_row) as source_row, 'minto-2025-june' as survey_id, "Date" as effort_id,
        'mixed' as gear, "Date" as date
      from recapture where "Unique" is not null group by "Date"

  fish:
    - file: marking
      sql: |
        select source_row, 'minto-2025-march' as survey_id, 'northern pike' as species,
          "Date" as date, "Tag Number" as tag, "Fork Length (mm)" as length_mm, 'fork' as length_type
        from marking where "Unique" is not null
    # Five fish bear tags of 2018. They are not recaptures, and were not tagged now, so their tags are left out.
    - file: recapture
      sql: |
        select source_row, 'minto-2025-june' as survey_id, 'northern pike' as species,
          if(to_date("Date") is null, null, "Date") as effort_id, "Recap" as is_recapture,
          if("Recap" = '1', "Tag Number", null) as tag, "Fork Length (mm)" as length_mm, 'fork' as length_type
        from recapture where "Unique" is not null

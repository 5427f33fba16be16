description: >
  Inch Lake, Wisconsin: an effort table, the whole catch in inches, a weighed and tagged subsample of that
  catch in millimetres, and scale readings. Each year is a survey. Load the four files together.

files:
  gear_file: {match: inchGear.csv}
  catch_file: {match: InchLake1.csv}
  subsample_file: {match: inchBio.csv}
  scale_file: {match: inchAge.csv}

tables:
  species:
    file: catch_file
    sql: select min(source_row) as source_row, species from catch_file where species = 'Rusty Crayfish' group by all

  waters:
    file: gear_file
    sql: select min(source_row) as source_row, 'inch' as water_id, 'Inch Lake' as name from gear_file

  surveys:
    file: gear_file
    sql: |
      select
          min(source_row) as source_row, 'inch-' || year as survey_id, 'inch' as water_id,
          min(date_from_parts(year, month, day)) as start_date, max(date_from_parts(year, month, day)) as end_date
      from gear_file group by all

  # The file gives no units of effort. These are inferred from its values.
  efforts:
    file: gear_file
    sql: |
      select
          source_row, 'inch-' || year as survey_id, netID as effort_id, netType as gear,
          date_from_parts(year, month, day) as date, unitsOfEffort as effort,
          case netType when 'angling' then 'hour' when 'seine' then 'haul' else 'net_night' end as effort_unit
      from gear_file

  fish:
    # Nets 24 and 38 have no effort row, which would stop the load. Taking the id from the effort table leaves
    # their fish with none: they count in the catch, stay out of CPUE, and are each listed in data_issues.
    - file: catch_file
      sql: |
        select
            catch_file.source_row, 'inch-' || catch_file.year as survey_id, gear_file.netID as effort_id,
            species, length as length_in,
            false as checked_for_marks  -- tags are only in the subsample
        from catch_file left join gear_file using (netID)
    # These fish are in the catch already. One whose tag was seen on an earlier day is a recapture.
    - file: subsample_file
      sql: |
        select
            subsample_file.source_row, 'inch-' || years.year as survey_id, gear_file.netID as effort_id,
            fishID as fish_id, species, tl as length_mm, w as weight_g, tag, false as in_catch,
            tag is not null
                and rank() over (partition by tag order by date_from_parts(years.year, month, day)) > 1 as is_recapture
        from subsample_file
        left join gear_file using (netID)
        left join (select netID, year from gear_file union select netID, year from catch_file) as years using (netID)

  # A scale measured several times and given the same age is one reading, since the repeats are not independent.
  ages:
    file: scale_file
    sql: |
      select
          min(scale_file.source_row) as source_row, 'inch-' || year as survey_id, fishID as fish_id,
          ageCap as age, 'scale' as structure
      from scale_file
      left join subsample_file using (fishID)
      left join (select netID, year from gear_file union select netID, year from catch_file) using (netID)
      group by all

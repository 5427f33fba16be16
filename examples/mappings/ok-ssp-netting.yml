description: >
  Oklahoma's standard sampling files, where each fish row repeats its net's details, and the statewide age
  file. Load them together with the three code lists.

files:
  samples: {match: ["*sampledata.csv", dan cedar.csv], nulls: ["99999"]}
  # It already holds the fish of the single-lake age files, which would count twice.
  age_file: {match: compiledagedata.csv}
  lake_codes: {match: lakeinfo.csv}
  gear_codes: {match: gearinfo.csv}
  species_codes: {match: speciesinfo.csv}

tables:
  waters:
    file: lake_codes
    rename: {Lake.Code: water_id, Lake.Name: name, ODWC.Region: region}

  # The two names in these files that Fyke's own list lacks.
  species:
    file: species_codes
    sql: select source_row, "Species Name" as species from species_codes where "Species Code" in ('103', '579')

  # A survey is a lake in one half of a year, such as CANTON-2009-fall, so that ages meet the nets whatever
  # gear they carry, and spring and fall lengths at age stay apart. It starts on the first of its first
  # month, on which the two files agree. Ages with no month get a survey with no season, dated January.
  surveys:
    - file: samples
      sql: |
        select
            concat_ws('-', "Lake.Code", full_year(Year), ['spring', 'fall'][(Month::int + 5) // 6]) as survey_id,
            "Lake.Code" as water_id,
            min(date_from_parts(Year, Month, 1)) as start_date,
            max(date_from_parts(Year, Month, Day)) as end_date,
            min(source_row) as source_row
        from samples group by all
    - file: age_file
      sql: |
        select
            concat_ws('-', "Lake.Code", full_year(Year), ['spring', 'fall'][(Month::int + 5) // 6]) as survey_id,
            "Lake.Code" as water_id,
            min(date_from_parts(Year, coalesce(Month, '1'), 1)) as start_date,
            min(source_row) as source_row
        from age_file group by all

  # There is no net id. Two nets of different lengths may share a station and day, so the key needs the length.
  efforts:
    file: samples
    sql: |
      select
          concat_ws('-', "Lake.Code", full_year(Year), ['spring', 'fall'][(Month::int + 5) // 6]) as survey_id,
          concat_ws('-', "Gear.Code", Station, Month, Day, "Gear.Length") as effort_id,
          "Gear Name" as gear,
          date_from_parts(Year, Month, Day) as date,
          Station as station,
          case
              when "Gear Family" in ('Gillnet', 'Trapnet') then to_number(Effort) / 24  -- from hours
              when "Gear Family" = 'Seine' then to_number(Effort) * 0.09290304 / 100  -- from square feet
              when "Gear.Code" = '41' then to_number("Gear.Length") / 60  -- from minutes
              -- Most other gears collect only certain species, and would need species_recorded.
              else error('there is no rule for the effort of gear ' || "Gear.Code")
          end as effort,
          case "Gear Family" when 'Seine' then '100_m2' when 'Electrofishing' then 'hour' else '24_hours' end
              as effort_unit,
          nets.source_row
      from (
          select "Lake.Code", Year, Month, Day, Station, "Gear.Code", "Gear.Length", Effort, min(source_row) as source_row
          from samples group by all
      ) as nets
      left join gear_codes on "Gear.Code" = "Gear Code"

  fish:
    file: samples
    sql: |
      select
          samples.source_row,
          concat_ws('-', "Lake.Code", full_year(Year), ['spring', 'fall'][(Month::int + 5) // 6]) as survey_id,
          concat_ws('-', "Gear.Code", Station, Month, Day, "Gear.Length") as effort_id,
          coalesce(split_part("Species Name", ' (', 1), "Species.Code") as species,
          "Number.of.individuals" as count,
          TL_mm as length_mm,
          Wt_g as weight_g
      from samples left join species_codes on "Species.Code" = "Species Code"
      -- 98 marks an empty net, though its count is 1. The net itself is in efforts.
      where "Species.Code" is distinct from '98'

  # A row is one aged fish, with no link to a net: it informs the key and growth, and adds nothing to the catch.
  ages:
    file: age_file
    sql: |
      select
          age_file.source_row,
          concat_ws('-', "Lake.Code", full_year(Year), ['spring', 'fall'][(Month::int + 5) // 6]) as survey_id,
          coalesce(split_part("Species Name", ' (', 1), "Species.Code") as species,
          TLmm as length_mm,
          Age as age
      from age_file left join species_codes on "Species.Code" = "Species Code"

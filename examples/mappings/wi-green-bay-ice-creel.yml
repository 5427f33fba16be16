description: >
  Wisconsin DNR ice creel of Green Bay, 2018, from its Access database. The database explains no column, so
  the harvest rests on the assumptions marked below: confirm them before quoting it.

files:
  counts: {match: "*.mdb", sheet: Activity Count - GB Ice}
  interviews: {match: "*.mdb", sheet: Angler Interview - GB Ice}
  measured: {match: "*.mdb", sheet: Catch Record - GB Ice}
  codes: {match: "*.mdb", sheet: DW_FISH_SPECIES_CODE}

tables:
  waters:
    file: counts
    sql: select min(source_row) as source_row, 'green-bay' as water_id, 'Green Bay' as name from counts

  surveys:
    file: counts
    sql: |
      select min(source_row) as source_row, 'green-bay-ice-2018' as survey_id, 'green-bay' as water_id,
        min(date_from_parts(YY, MM, DD)) as start_date, max(date_from_parts(YY, MM, DD)) as end_date
      from counts

  # Assumed: whole months, and a 12-hour fishing day (nearly all visits begin between 06:00 and 18:00).
  creel_periods:
    file: counts
    sql: |
      select min(source_row) as source_row, 'green-bay-ice-2018' as survey_id, monthname(start_date) as period,
        start_date, last_day(start_date) as end_date, 12 as fishing_hours, 'ice' as season, year(start_date) as year
      from (select source_row, date_from_parts(YY, MM, 1) as start_date from counts)
      group by start_date

  # Assumed: BOATS1 and BOATS2 are the parties present at the start and at the end of a visit, so their mean is
  # one count. If they are two kinds of party instead, add them: effort and harvest double.
  # A day covers only some locations, so each is a section and not a bus-route site. One row has no location.
  creel_counts:
    file: counts
    sql: |
      select source_row, 'green-bay-ice-2018' as survey_id, date_from_parts(YY, MM, DD) as date, LOCATION as section,
        HOUR1 || ':' || lpad(MIN1, 2, '0') as time, (to_number(BOATS1) + to_number(BOATS2)) / 2 as count,
        'parties' as unit
      from counts where coalesce(LOCATION, BOATS1, BOATS2) is not null

  # Assumed: STATUS 1 is a completed trip, as on Lake Superior, and a party sought any species to which it gave
  # some of its time. Two rows have nothing but a date and site.
  creel_interviews:
    file: interviews
    sql: |
      select source_row, 'green-bay-ice-2018' as survey_id, RECNUM as interview_id,
        date_from_parts(YY, MM, DD) as date, SITE as section, ANGLERS as anglers, FHOURS as hours,
        case STATUS when '1' then 'yes' when '2' then 'no' else STATUS end as is_complete,
        concat_ws(
          ';', if(to_number(X22P) > 0, 'walleye', null), if(to_number(X15P) > 0, 'yellow perch', null),
          if(to_number(L02P) > 0, 'northern pike', null),
          if(to_number(OTH1P) > 0 and OTHSPP1 = 'I05', 'lake whitefish', null)
        ) as target_species
      from interviews where coalesce(ANGLERS, STATUS, FHOURS) is not null

  # A species has columns for caught (C) and kept (K), under its own code or in an `other` slot. Blank is none.
  # One released fish of code L04, which is not in the code list, is left out.
  creel_catch:
    file: interviews
    sql: |
      with slots as (
        select source_row, RECNUM, cell[-1] as fate, to_number(fish) as fish,
          case cell[:-2] when 'OTH1' then OTHSPP1 when 'OTH2' then OTHSPP2 when 'OTH3' then OTHSPP3 else cell[:-2] end
            as code
        from (unpivot interviews on columns('^([A-Z]\d\d|OTH\d)[CK]$') into name cell value fish)
      )
      select slots.source_row, 'green-bay-ice-2018' as survey_id, RECNUM as interview_id,
        coalesce(FISH_COMMON_NAME, code) as species, sum(if(fate = 'K', fish, 0)) as harvested,
        sum(if(fate = 'C', fish, -fish)) as released
      from slots left join codes on code = FISH_SPECIES_CODE
      where fish is distinct from 0 and code is distinct from 'L04'
      group by slots.source_row, RECNUM, code, FISH_COMMON_NAME

  creel_fish:
    file: measured
    sql: |
      select measured.source_row, 'green-bay-ice-2018' as survey_id, date_from_parts(YY, MM, DD) as date,
        coalesce(FISH_COMMON_NAME, measured.SPECIES) as species, LENGTH as length_mm, false as checked_for_marks
      from measured left join codes on measured.SPECIES = FISH_SPECIES_CODE

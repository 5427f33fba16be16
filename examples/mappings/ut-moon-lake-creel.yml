description: Utah Division of Wildlife Resources roving creel of Moon Lake, 2018-19 (three workbooks).

files:
  counts: {match: "*-count.xlsx", sheet: Sheet1}
  contacts: {match: "*-contact.xlsx", sheet: Sheet1}
  measured: {match: "*-sppcomp.xlsx", sheet: Sheet1}

tables:
  waters:
    file: counts
    sql: select min(source_row) as source_row, 'moon-lake' as water_id, any_value(water_id) as name from counts

  surveys:
    file: counts
    sql: |
      select min(source_row) as source_row, 'moon-lake-creel' as survey_id, 'moon-lake' as water_id,
        min(date_from_parts(year, month, 1)) as start_date, last_day(max(date_from_parts(year, month, 1))) as end_date
      from counts

  # Each sampled month is a whole period. No holidays are listed: the calendar has only Saturdays and Sundays
  # as weekend days, while a sampled day keeps its recorded `dow`.
  creel_periods:
    file: counts
    sql: |
      select min(source_row) as source_row, 'moon-lake-creel' as survey_id, strftime(start_date, '%Y-%m') as period,
        start_date, last_day(start_date) as end_date, losp as fishing_hours, year
      from (select *, date_from_parts(year, month, 1) as start_date from counts)
      group by start_date, losp, year

  # `totcnt` is taken as anglers, though `boat` may count boats. With 3 days to a stratum, modes are pooled.
  # `cnt_tim` is not a clock time.
  creel_counts:
    file: counts
    sql: |
      select source_row, 'moon-lake-creel' as survey_id, date_from_parts(year, month, day) as date,
        totcnt as count, 'anglers' as unit, dow as day_type
      from counts

  # Rows with no anglers mark days with no one to interview. `obs_number` repeats, so the row is the id.
  # A blank `complete` is taken as unfinished.
  creel_interviews:
    file: contacts
    sql: |
      select source_row, 'moon-lake-creel' as survey_id, source_row as interview_id,
        date_from_parts(year, month, day) as date, dow as day_type,
        case coalesce(complete, 'I') when 'C' then 'yes' when 'I' then 'no' else complete end as is_complete,
        ind_hrs as hours, num_ind as anglers,
        case method when 'S' then 'shore' when 'B' then 'boat' when 'F' then 'float tube' else method end as mode
      from contacts where num_ind is distinct from '0'

  # The species columns are used where they disagree with `catch` and `harvest`. The codes are inferred.
  creel_catch:
    file: contacts
    sql: |
      select source_row, 'moon-lake-creel' as survey_id, source_row as interview_id,
        unnest(['rainbow trout', 'tiger trout', 'splake', 'brook trout', 'cutthroat trout', 'kokanee']) as species,
        unnest([h_rbt, h_tg, h_splake, h_bk, h_crct, h_kok]) as harvested,
        unnest([r_rbt, r_tg, r_splake, r_bk, r_crct, r_kok]) as released
      from contacts where num_ind is distinct from '0'

  # Lengths are taken as millimetres.
  creel_fish:
    file: measured
    sql: |
      select source_row, 'moon-lake-creel' as survey_id, date_from_parts(year, month, day) as date,
        case species
          when 'RBT' then 'rainbow trout' when 'TG' then 'tiger trout' when 'SPK' then 'splake'
          when 'BK' then 'brook trout' when 'KOK' then 'kokanee' else species
        end as species,
        length as length_mm, false as checked_for_marks
      from measured

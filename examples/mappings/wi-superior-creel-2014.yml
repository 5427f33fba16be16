description: >
  Wisconsin DNR Lake Superior bus-route creel, 2014. Each route (sup, ash, wsh) is a survey.
  A few rows have impossible times: correct them, or load with --skip-bad-rows.

# Dates, day lengths, holidays and species codes are the agency's, as posted by Derek Ogle (droglenc/WiDNR_Creel).
files:
  counts: {match: [supcnts.csv, ashcnts.csv, wshcnts.csv]}
  interviews: {match: [supints.csv, ashints.csv, wshints.csv]}

tables:
  species:
    file: interviews
    sql: select min(source_row) as source_row, unnest(['siscowet', 'catfish']) as species from interviews

  waters:
    file: counts
    sql: select min(source_row) as source_row, 'lake-superior' as water_id, 'Lake Superior' as name from counts

  surveys:
    file: counts
    sql: |
      select min(source_row) as source_row, 'superior-2014-' || lower(source_file[-11:-9]) as survey_id,
        'lake-superior' as water_id, min(date_from_parts(YEAR, MONTH, DAY)) as start_date, '2014-09-30' as end_date
      from counts group by source_file

  holidays:
    file: counts
    sql: |
      select min(source_row) as source_row, 'superior-2014-' || lower(source_file[-11:-9]) as survey_id,
        unnest(['2014-05-26', '2014-07-04', '2014-09-01']) as date
      from counts group by source_file

  # Months, from the route's first count. The interviews list only fish that were kept.
  creel_periods:
    file: counts
    sql: |
      select min(source_row) as source_row, 'superior-2014-' || route as survey_id, monthname(first_day) as period,
        if(month(first_day) = 5, min(day_counted), first_day) as start_date, last_day(first_day) as end_date,
        case when route = 'sup' then 16 when month(first_day) = 9 then 13 else 14 end as fishing_hours,
        'open water' as season, '2014' as year, 'none' as releases_recorded
      from (
        select source_row, lower(source_file[-11:-9]) as route, date_from_parts(YEAR, MONTH, 1) as first_day,
          date_from_parts(YEAR, MONTH, DAY) as day_counted
        from counts
      )
      group by route, first_day

  # COUNT is the mean number of parties present during the wait. Day types come from the calendar, as the
  # agency's do. An impossible stop time is passed on as it stands, so that its row is refused.
  creel_counts:
    file: counts
    sql: |
      select source_row, 'superior-2014-' || lower(source_file[-11:-9]) as survey_id,
        date_from_parts(YEAR, MONTH, DAY) as date, SITE as site, COUNT as count, 'parties' as unit, began as time,
        if(to_time(ended) is null, ended, date_diff('minute', to_time(began), to_time(ended))::varchar) as minutes
      from (
        select *, STARTHH || ':' || lpad(STARTMM, 2, '0') as began, STOPHH || ':' || lpad(STOPMM, 2, '0') as ended
        from counts
      )

  # The counts cannot tell who is fishing, so parties that were not (FISHERY 7) stay in with no catch. Harvest
  # is then right, and hours and rates are those of all boaters, as in the agency's `All` rows. Wisconsin and
  # Minnesota waters are taken together. To average party size as the agency does, set party_size_estimator
  # to weighted_by_hours.
  creel_interviews:
    file: interviews
    sql: |
      select source_row, 'superior-2014-' || lower(source_file[-11:-9]) as survey_id, source_row as interview_id,
        date_from_parts(YEAR, MONTH, DAY) as date, PERSONS as anglers,
        case STATUS when '1' then 'yes' when '2' then 'no' else STATUS end as is_complete,
        STARTHH || ':' || lpad(STARTMM, 2, '0') as start_time, STOPHH || ':' || lpad(STOPMM, 2, '0') as end_time
      from interviews

  # Each filled slot is one fish; the slots are used where FISH disagrees. Code 0 is an empty slot.
  creel_catch:
    file: interviews
    sql: |
      select source_row, 'superior-2014-' || lower(source_file[-11:-9]) as survey_id, source_row as interview_id,
        coalesce(map {
          '002': 'bluegill', '005': 'black crappie', '011': 'burbot', '033': 'lake herring', '034': 'siscowet',
          '035': 'lake trout', '036': 'splake', '043': 'northern pike', '045': 'brown trout', '046': 'rainbow trout',
          '047': 'rock bass', '048': 'chinook salmon', '049': 'coho salmon', '070': 'lake whitefish',
          '076': 'yellow perch', '078': 'walleye', '098': 'catfish'
        }[code], code) as species,
        count(*) as harvested
      from (unpivot interviews on columns('^SPEC\d+$') into name slot value code)
      where code != '0'
      group by source_row, source_file, code

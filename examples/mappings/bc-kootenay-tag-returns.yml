description: >
  Trout tagged in Kootenay Lake from 2008 to 2013, and anglers' returns (Kootenay Lake Exploitation Study: Joe
  Thorley, Greg Andrusak and colleagues, doi:10.5281/zenodo.596624, CC BY 4.0). Save the R package klexdatr's
  capture and recapture tables as CSV files first.

files:
  capture: {match: capture.csv}
  recapture: {match: recapture.csv}

tables:
  waters:
    file: capture
    sql: select min(source_row) as source_row, 'kootenay-lake' as water_id, 'Kootenay Lake' as name from capture

  # One survey holds all the years, since each return is timed from its own fish's tagging.
  surveys:
    file: capture
    sql: |
      select min(source_row) as source_row, 'kootenay-2008-2013' as survey_id, 'kootenay-lake' as water_id,
        min(to_date(DateTimeCapture)) as start_date, max(to_date(DateTimeCapture)) as end_date
      from capture

  # Each fish is an effort of unknown size, which carries its section.
  efforts:
    file: capture
    sql: |
      select source_row, 'kootenay-2008-2013' as survey_id, Capture as effort_id, 'angling' as gear,
        DateTimeCapture as date, SectionCapture as section
      from capture

  # Tags have no numbers, so they are named after their fish. A fish with no Reward2 is taken to have one tag.
  fish:
    file: capture
    sql: |
      select source_row, 'kootenay-2008-2013' as survey_id, Capture as effort_id, Capture as fish_id, Species,
        Length as length_mm, 'fork' as length_type, Weight as weight_kg,
        Capture || '-1' as tag, Reward1 as tag_reward,
        if(Reward2 is null, null, Capture || '-2') as second_tag, Reward2 as second_tag_reward
      from capture

  tag_returns:
    file: recapture
    sql: |
      select source_row, 'kootenay-2008-2013' as survey_id, Capture as fish_id, DateTimeRecapture as date,
        if(to_boolean(TBarTag1), Capture || '-1', null) as tag,
        if(to_boolean(TBarTag2), Capture || '-2', null) as second_tag,
        if(to_boolean(Released), 'released', 'kept') as fate, SectionRecapture as section
      from recapture

# The field program for `fyke simulate`, after Michigan's Large Lakes surveys. docs/simulation.md explains each value.
name: simulated
latitude: 45.9
longitude: -88.0
regions: [simulated north, simulated central, simulated south]
sections: {east: 0.6, west: 0.4}
stations: 30

netting_start: 2024-04-17
summer_netting_start: 2024-06-18
growth_start: 2024-05-01
growth_end: 2024-10-31
reward: 10

gears:
  - {name: fyke net, per_day: 6, effort_unit: net_night, efforts: [1, 1, 1, 1, 2], catch_factor: 1, size_factor: 1}
  - {name: trap net, per_day: 2, effort_unit: net_night, efforts: [1, 1, 1, 1, 2], catch_factor: 1.6, size_factor: 1.15}
  - name: electrofishing
    per_day: 1
    effort_unit: hour
    efforts: [0.5, 0.75, 1]
    catch_factor: 2
    size_factor: 0.7
    tagged_species_only: true

min_interview_hours: 1
holidays: [2024-05-27, 2024-07-04, 2024-09-02, 2025-01-01]

periods:
  - {name: may, season: summer, start_date: 2024-05-15, end_date: 2024-05-31, first_hour: 6, fishing_hours: 16, effort_share: 0.13}
  - {name: june, season: summer, start_date: 2024-06-01, end_date: 2024-06-30, first_hour: 6, fishing_hours: 16, effort_share: 0.19}
  - {name: july, season: summer, start_date: 2024-07-01, end_date: 2024-07-31, first_hour: 6, fishing_hours: 16, effort_share: 0.19}
  - {name: august, season: summer, start_date: 2024-08-01, end_date: 2024-08-31, first_hour: 6, fishing_hours: 15, effort_share: 0.15}
  - {name: fall, season: summer, start_date: 2024-09-01, end_date: 2024-10-15, first_hour: 7, fishing_hours: 13, effort_share: 0.12}
  - {name: january, season: winter, start_date: 2025-01-01, end_date: 2025-01-31, first_hour: 7, fishing_hours: 11, effort_share: 0.12}
  - {name: february, season: winter, start_date: 2025-02-01, end_date: 2025-02-28, first_hour: 7, fishing_hours: 12, effort_share: 0.10}

modes:
  - {name: boat, season: summer, unit: parties, effort_share: 1, party_size: 2.1, trip_hours: 4}
  - {name: open ice, season: winter, unit: anglers, effort_share: 0.45, party_size: 1.6, trip_hours: 3.3}
  - {name: shanty, season: winter, unit: parties, effort_share: 0.55, party_size: 1.8, trip_hours: 4.5}

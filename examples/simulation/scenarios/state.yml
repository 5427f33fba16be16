# A state's archive: about 2,500 netting surveys, 10 million fish rows (1.5 million aged),
# and 500 creel surveys with 750,000 interviews. For a tenth of it: --lakes 200 --creel-lakes 50.
lakes: 2000
creel_lakes: 500
net_catch: 1.2
measured_per_species: 500
aged_per_inch_group: 6
angler_hours_per_acre: 15

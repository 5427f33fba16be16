# The lake in examples/demo.
seed: 1
id_prefix: demo
lake_name: Heron Lake
lake_variation: 0
measured_per_species: 80
angler_hours_per_acre: 18
interview_each_angler: false

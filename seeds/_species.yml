seeds:
  - name: known_species
    config:
      column_types: {aliases: varchar, feeding_guild: varchar, max_length_mm: double}

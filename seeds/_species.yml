seeds:
  - name: known_species
    description: >
      One row per freshwater fish of North America that Fyke knows by name, with a few hybrids and groups
      (`redhorse`) for fish not identified to species. Feeding guilds are those of Michigan's Large Lakes
      reports; species that they do not classify have none. The rest was compiled by a model from general
      knowledge, not from a checked list: of Michigan's codes, BCR, BLG, CIS, LMB, NOP, SMB, WAE and YEP
      were confirmed in agency files. Maximum lengths are generous bounds, near the largest fish on record,
      that serve only to flag entry errors. The `species` input table overrides any of it.
    config:
      column_types: {aliases: varchar, feeding_guild: varchar, max_length_mm: double}

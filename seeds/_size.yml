# The constants are those of the papers named in `source`, known through the compilation in the R package
# FSA 0.10.0 (Ogle, Doll, Wheeler and Dinno). A blank habitat means lakes and streams alike.
seeds:
  - name: psd_lengths
    description: >
      One row per species and habitat: the least total lengths of stock, quality, preferred, memorable
      and trophy fish, in each system of units.
    config:
      column_types: {habitat: varchar, inches: varchar, centimetres: varchar}

  - name: standard_weights
    description: >
      One row per species, habitat and range of lengths: log10 of standard weight (g) is
      log10_a + b x log10 of total length (mm). A species' ranges do not overlap.
    config:
      column_types: {habitat: varchar, from_mm: integer, below_mm: integer, log10_a: double, b: double}

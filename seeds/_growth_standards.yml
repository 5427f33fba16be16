seeds:
  - name: michigan_growth_standards
    description: >
      Michigan's average total length at age in spring: `schneider-2000` (Schneider, Laarman and Gowing 2000,
      from scales) and `wehrly-in-press` (the Status and Trends Program, from spines). Both are taken from
      Tables 6 and 7 of Hanchin 2011, Michigan DNR Fisheries Special Report 57, not from the originals.
    config:
      column_types: {age: integer, length_in: "decimal(6, 2)"}

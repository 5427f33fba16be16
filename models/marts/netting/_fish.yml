models:
  - name: fish
    description: One row per fish, or tally of like fish. Sum `count` to count them.
    columns:
      - name: total_length_mm
        description: Total length. Null for a fork or standard length, unless a setting gives the factor to convert it.
      - name: is_first_capture
        description: Whether the row is in the catch and is no recapture.
      - name: is_in_size_sample
        description: >
          Whether size and age structure count the row: first captures and, where none of the species' first
          captures was measured, its measured subsample (in_catch false).
      - name: age
        description: >
          Final age in years: the one given in `fish`, else the reading marked final, else the readers' consensus.
          Null where it came from a structure other than the `ageing_structure` setting's.
      - {name: structure, description: The structure that the final age came from.}
      - name: age_basis
        description: "How the age was settled: given in fish, final reading, single reading, readers agree, majority or averaged."

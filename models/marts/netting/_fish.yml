models:
  - name: fish
    description: One row per fish, or tally of like fish. Sum `count` to count them.
    columns:
      - {name: total_length_mm, description: Total length. Null where another type of length was not converted.}
      - name: is_first_capture
        description: Whether the row is in the catch and is no recapture. Size and age structure count these.

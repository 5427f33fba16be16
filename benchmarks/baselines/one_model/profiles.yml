one_model:
  target: only
  outputs:
    only:
      type: duckdb
      path: one_model.duckdb

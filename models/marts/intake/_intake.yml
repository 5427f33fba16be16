models:
  - name: skipped_rows
    description: >
      One row per row that --skip-bad-rows left out, while its load stands and no corrected file has replaced
      it. These rows are in no estimate, so catches and efforts may be short by them.
    columns:
      - {name: table_name, description: The input table that the row was meant for.}
      - {name: scope, description: "The survey (or water, group or standard) that it named."}
      - {name: reasons, description: Why it was refused.}
      - {name: row_values, description: "The row as it was read, as JSON."}

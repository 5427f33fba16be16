seeds:
  - name: default_settings
    description: Every setting, with its type and default. The defaults are those of Michigan's Large Lakes Program.
    config:
      column_types:
        name: varchar
        type: varchar
        default_value: varchar
        choices: varchar
        minimum: double
        maximum: double
        varies_by: varchar
        description: varchar

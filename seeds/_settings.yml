seeds:
  - name: default_settings
    config:
      column_types: {name: varchar, type: varchar, default_value: varchar, choices: varchar, minimum: double, maximum: double, varies_by: varchar, description: varchar}
  - name: default_settings_tagging
    config:
      column_types: {name: varchar, type: varchar, default_value: varchar, choices: varchar, minimum: double, maximum: double, varies_by: varchar, description: varchar}
  - name: default_settings_creel
    config:
      column_types: {name: varchar, type: varchar, default_value: varchar, choices: varchar, minimum: double, maximum: double, varies_by: varchar, description: varchar}
  - name: default_settings_assessment
    config:
      column_types: {name: varchar, type: varchar, default_value: varchar, choices: varchar, minimum: double, maximum: double, varies_by: varchar, description: varchar}
  - name: default_settings_statewide
    config:
      column_types: {name: varchar, type: varchar, default_value: varchar, choices: varchar, minimum: double, maximum: double, varies_by: varchar, description: varchar}

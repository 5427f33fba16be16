# `fyke build` runs dbt in a folder of its own and sets these variables.
# Plain `dbt build` reads ./records.duckdb (or FYKE_RECORDS) and writes ./dev.duckdb.
fyke:
  target: warehouse
  outputs:
    warehouse:
      type: duckdb
      path: "{{ env_var('FYKE_TARGET', 'dev.duckdb') }}"
      threads: 1
      attach:
        - path: "{{ env_var('FYKE_RECORDS', 'records.duckdb') }}"
          alias: records
          read_only: true
        - path: scratch.duckdb
          alias: scratch
          # Nothing in it is wanted after a crash.
          options: {recovery_mode: no_wal_writes}
      config_options:
        autoinstall_known_extensions: false
        preserve_insertion_order: true
        memory_limit: "{{ env_var('FYKE_MEMORY_LIMIT', '1200MB') }}"
      settings:
        # Trying it on each text column takes an eighth of the time of writing a wide table, and saves little room.
        disabled_compression_methods: fsst
      plugins:
        - module: fyke.fits.distributions

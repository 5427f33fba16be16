"""records.duckdb, the system of record."""

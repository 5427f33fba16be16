"""Building warehouse.duckdb from the records."""

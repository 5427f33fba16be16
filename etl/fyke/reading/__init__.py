"""Reading files of any supported kind into DuckDB, as text, with their row numbers."""

"""The least that any load could do: DuckDB reads each CSV file into a table on disk.

Usage: bare_read.py CSV_FOLDER NEW_DATABASE
"""

import sys
from pathlib import Path

import duckdb


def main(folder: Path, database: Path) -> None:
    with duckdb.connect(database) as connection:
        for path in sorted(folder.glob("*.csv")):
            connection.execute(f"create table {path.stem} as from read_csv(?)", [str(path)])


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))

"""Makes a larger state from copies of one, under new ids.

Usage: speed_replicas.py CSV_FOLDER NEW_FOLDER COPIES
"""

import sys
from pathlib import Path

import duckdb

# Tags too, so that each is still on one fish.
RENAMED = ("water_id", "survey_id", "marking_survey_id", "tag", "replacement_tag")


def replicate(folder: Path, target: Path, copies: int) -> None:
    partial = target.with_name(f"{target.name}.partial")
    partial.mkdir(exist_ok=True)
    with duckdb.connect() as connection:
        for path in sorted(folder.glob("*.csv")):
            rows = connection.read_csv(str(path), header=True, all_varchar=True)
            replicas = []
            for copy in range(1, copies + 1):
                new_ids = ", ".join(f"'{copy}' || {name} as {name}" for name in RENAMED if name in rows.columns)
                replicas.append(f"select * replace ({new_ids}) from rows")
            connection.sql(" union all ".join(replicas)).write_csv(str(partial / path.name), header=True)
    partial.rename(target)


if __name__ == "__main__":
    replicate(Path(sys.argv[1]), Path(sys.argv[2]), int(sys.argv[3]))

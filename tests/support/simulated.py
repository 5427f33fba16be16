"""Simulated files as SQL views: `fish`, `efforts`, ... and `truth.cpue`, `truth.abundance`, ..."""

import duckdb

from fyke.simulate.run import simulate
from fyke.simulate.scenario import read_scenario


class Simulated:
    def __init__(self, folder, scenario="ideal", **changes):
        made = simulate(read_scenario(scenario, changes), folder)
        self.folder, self.truth_folder = made.folder, made.truth_folder
        self._connection = duckdb.connect()
        self._connection.execute("create schema truth")
        for schema, place in (("main", made.folder), ("truth", made.truth_folder)):
            for path in place.glob("*.csv"):
                self._connection.execute(
                    f"create table {schema}.{path.stem} as from read_csv(?, sample_size = -1)", [str(path)]
                )

    def rows(self, sql):
        return self._connection.execute(sql).fetchall()

    def value(self, sql):
        ((value,),) = self.rows(sql)
        return value


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}

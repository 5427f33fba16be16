"""Simulated files as SQL tables: `fish`, `efforts`, ... and `truth.cpue`, `truth.abundance`, ..."""

import duckdb

from fyke.simulate.run import simulate
from fyke.simulate.scenario import read_scenario


class Simulated:
    def __init__(self, folder, scenario="ideal", **changes):
        made = simulate(read_scenario(scenario, changes), folder)
        self._connection = duckdb.connect()
        self._connection.execute("create schema truth")
        self._unread = {path.stem: path for path in made.folder.glob("*.csv")}
        self._unread |= {f"truth.{path.stem}": path for path in made.truth_folder.glob("*.csv")}

    def rows(self, sql):
        for table in [table for table in self._unread if table in sql]:
            path = str(self._unread.pop(table))
            self._connection.execute(f"create table {table} as from read_csv(?, sample_size = -1)", [path])
        return self._connection.execute(sql).fetchall()

    def value(self, sql):
        ((value,),) = self.rows(sql)
        return value


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}

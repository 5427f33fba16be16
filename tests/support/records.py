"""Writing input rows for a test, and reading results back."""

import csv
from collections import defaultdict
from contextlib import closing

from fyke.database import open_database
from support.cli import run_fyke


class Records:
    """Collects input rows, which are then written as CSV files and put through `fyke load`."""

    def __init__(self, workspace, folder):
        self.workspace, self.folder = workspace, folder
        self.rows = defaultdict(list)
        self.later_loads = []

    def add(self, table, *rows, **common):
        """Adds dicts as rows, each with the `common` columns too; with no dicts, one row of those."""
        self.rows[table] += [{**common, **row} for row in rows or [{}]]

    def survey(self, survey_id, start_date="2024-04-15", water_id=None, area_acres=None, **columns):
        """Adds a survey and, unless it names one, a water of its own with the same id."""
        if water_id is None:
            self.add("waters", water_id=survey_id, area_acres=area_acres)
        self.add("surveys", survey_id=survey_id, water_id=water_id or survey_id, start_date=start_date, **columns)

    def setting(self, survey_id, name, value, **scope):
        self.add("settings", survey_id=survey_id, name=name, value=value, **scope)

    def load(self, *arguments):
        """Queues a `fyke load` of real files, to run after the collected rows are loaded."""
        self.later_loads.append(arguments)

    def commit(self, *flags):
        self.folder.mkdir(parents=True, exist_ok=True)
        for table, rows in self.rows.items():
            with (self.folder / f"{table}.csv").open("w", encoding="utf-8", newline="") as file:
                writer = csv.DictWriter(file, list({column: None for row in rows for column in row}))
                writer.writeheader()
                writer.writerows(rows)
        for arguments in [(self.folder, *flags)] * bool(self.rows) + self.later_loads:
            run_fyke("load", *arguments, "--workspace", self.workspace)


class Database:
    """Reads a DuckDB file. Rows are dicts, with decimals as floats."""

    def __init__(self, path, *, is_final=False):
        self.path = path
        # Opening a warehouse costs more than most queries, and is free while another connection has it open.
        self._held = open_database(path, read_only=True) if is_final else None

    def query(self, sql, *parameters):
        with closing(open_database(self.path, read_only=True)) as connection:
            result = connection.execute(sql, parameters)
            columns = [(name, str(kind).startswith("DECIMAL")) for name, kind, *_ in result.description]
            return [
                {
                    name: float(value) if is_decimal and value is not None else value
                    for (name, is_decimal), value in zip(columns, row, strict=True)
                }
                for row in result.fetchall()
            ]

    def rows(self, table, **where):
        conditions = "".join(f' and "{column}" is not distinct from ?' for column in where)
        return self.query(f"select * from {table} where true{conditions} order by all", *where.values())

    def one(self, table, **where):
        rows = self.rows(table, **where)
        assert len(rows) == 1, f"{table} has {len(rows)} rows for {where}"
        return rows[0]

    def value(self, sql, *parameters):
        (row,) = self.query(sql, *parameters)
        return next(iter(row.values()))

    def everything(self):
        """Every row of every table."""
        with closing(open_database(self.path, read_only=True)) as connection:
            tables = connection.execute("select schema_name || '.' || table_name from duckdb_tables()").fetchall()
            return {table: connection.execute(f"from {table} order by all").fetchall() for (table,) in tables}

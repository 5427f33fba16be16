"""Finding the files that have rows for the same survey, and how many of those rows are alike."""

from dataclasses import dataclass

from fyke.database import Connection, identifier
from fyke.tables.declaration import InputTable

_IDENTIFYING = ("effort_id", "fish_id", "interview_id", "tag", "date", "year")


@dataclass(frozen=True)
class Overlap:
    """A new source and an earlier one that both have rows for one survey (or water, or group)."""

    scope: str | None
    new_id: int
    new_file: str
    n_new: int
    old_id: int
    old_file: str
    old_load: int
    n_old: int
    n_shared: int
    n_shared_with_ids: int

    @property
    def is_identical(self) -> bool:
        return self.n_shared == self.n_new == self.n_old

    @property
    def is_near_copy(self) -> bool:
        return self.n_shared >= 0.9 * max(self.n_new, self.n_old)

    @property
    def is_repeat(self) -> bool:
        """Two crews may well record like fish, but not all alike, nor mostly alike from the same nets."""
        smaller = min(self.n_new, self.n_old)
        return self.n_shared == smaller or self.n_shared_with_ids > smaller / 2 or self.is_near_copy

    @property
    def earlier(self) -> str:
        return f"{self.old_file} (load {self.old_load})"


def find_overlaps(connection: Connection, table: InputTable, schema: str) -> list[Overlap]:
    """Between the staged rows and those of earlier sources in `schema`, which may be `staged` itself."""
    scope = f"coalesce({table.scope}, '') as scope"
    sides = {"new": f"staged.{table.name}", "old": f"{schema}.{table.name}"}
    sizes = {
        side: f"""(
            select {scope}, source_id as {side}_id, load_id, count(*) as n_{side},
                concat(source_file, ', sheet ' || source_sheet) as {side}_file
            from {rows} group by all
        )"""
        for side, rows in sides.items()
    }
    connection.execute(f"""
        create or replace temporary table pairs as
        select scope, new_id, new_file, n_new, old_id, old_file, old.load_id, n_old
        from {sizes["new"]} as new join {sizes["old"]} as old using (scope) where old_id < new_id""")
    if not connection.execute("from pairs limit 1").fetchall():
        return []
    has_ids = " or ".join(f'"{name}" is not null' for name in _IDENTIFYING if name in table.columns) or "false"
    tallies = {
        side: f"""(
            select {scope}, source_id as {side}_id, count(*) as n, {has_ids} as has_ids,
                hash({", ".join(map(identifier, table.columns))}) as content
            from {rows} where (scope, source_id) in (select (scope, {side}_id) from pairs) group by all
        )"""
        for side, rows in sides.items()
    }
    rows = connection.execute(f"""
        with shared as (
            select scope, new_id, old_id, sum(least(new.n, old.n)) as n,
                sum(least(new.n, old.n)) filter (new.has_ids) as n_with_ids
            from {tallies["new"]} as new join {tallies["old"]} as old using (scope, content)
            where old_id < new_id group by all
        )
        select pairs.* replace (nullif(pairs.scope, '') as scope), coalesce(n, 0), coalesce(n_with_ids, 0)
        from pairs left join shared using (scope, new_id, old_id)
        order by all""").fetchall()
    return [Overlap(*row) for row in rows]

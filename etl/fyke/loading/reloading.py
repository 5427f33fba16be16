"""What happens when staged rows meet a survey that already has rows in their table."""

from collections import defaultdict
from dataclasses import dataclass
from pathlib import PurePosixPath

from fyke.database import Connection, identifier, scalar
from fyke.errors import FykeError
from fyke.loading.request import LoadRequest
from fyke.tables.declaration import InputTable
from fyke.words import counted, listed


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
    def is_repeat(self) -> bool:
        """Two crews may well record like fish, but not all alike, nor mostly alike from the same nets."""
        smaller = min(self.n_new, self.n_old)
        return self.n_shared == smaller or self.n_shared_with_ids > smaller / 2

    @property
    def earlier(self) -> str:
        return f"{self.old_file} (load {self.old_load})"


def _overlaps(connection: Connection, table: InputTable) -> list[Overlap]:
    scope = f"coalesce({table.scope}, '')"
    if not connection.execute(
        f"from records.main.{table.name} where {scope} in (select {scope} from staged.{table.name}) limit 1"
    ).fetchall():
        return []
    ids = [name for name in ("effort_id", "fish_id", "tag", "date", "year") if name in table.columns]

    def tallied(rows: str, other: str) -> str:
        return f"""
            select {scope} as scope, source_id, source_file, load_id, count(*) as n,
                hash({", ".join(map(identifier, table.columns))}) as content,
                coalesce({"".join(f'"{name}"::text, ' for name in ids)}null) is not null as has_ids
            from {rows}.{table.name} where {scope} in (select {scope} from {other}.{table.name}) group by all"""

    rows = connection.execute(f"""
        with new as ({tallied("staged", "records.main")}), old as ({tallied("records.main", "staged")}),
        shared as (
            select scope, new.source_id as new_id, old.source_id as old_id, sum(least(new.n, old.n)) as n,
                sum(least(new.n, old.n)) filter (new.has_ids) as n_with_ids
            from new join old using (scope, content) group by all
        )
        select nullif(scope, ''), new_id, new_file, n_new, old_id, old_file, load_id, n_old,
            coalesce(n, 0), coalesce(n_with_ids, 0)
        from (select scope, source_id as new_id, source_file as new_file, sum(n) as n_new from new group by all)
        join (select scope, source_id as old_id, source_file as old_file, load_id, sum(n) as n_old from old group by all)
            using (scope)
        left join shared using (scope, new_id, old_id)
        order by all""").fetchall()
    return [Overlap(*row) for row in rows]


def _to_replace(overlaps: list[Overlap], request: LoadRequest, what: str) -> list[Overlap]:
    """Of one survey's overlaps, those with the earlier file that is to go."""
    candidates = [item for item in overlaps if request.replace_load in (None, item.old_load)]
    if request.replace_load and len({item.old_id for item in candidates}) > 1:
        namesakes = [
            item for item in candidates if PurePosixPath(item.old_file).name == PurePosixPath(item.new_file).name
        ]
        if namesakes:
            return namesakes
        raise FykeError(
            f"Load {request.replace_load} has several files with {what}: {listed(sorted({item.old_file for item in candidates}))}. "
            "Give the corrected file the name of the one that it replaces."
        )
    if len({item.old_id for item in candidates}) > 1:
        raise FykeError(
            f"Several earlier files have {what}: {listed(sorted({item.earlier for item in candidates}), 30)}. "
            "Say which one this corrects with --replace-load ID."
        )
    if overlaps and not candidates:
        raise FykeError(f"The {what} are from {overlaps[0].earlier}, not from load {request.replace_load}.")
    return candidates


def _record_replacements(connection: Connection, table: InputTable, replaced: list[Overlap], notes: list[str]) -> None:
    pairs = list({(item.old_id, item.scope): item for item in replaced}.values())
    connection.execute(
        "insert into new_replacements select getvariable('load_id'), unnest(?), unnest(?::text[])",
        [[item.old_id for item in pairs], [item.scope for item in pairs]],
    )
    # What the replaced load had itself replaced must stay replaced, even if that load is later taken back.
    connection.execute(
        """insert into new_replacements
        select distinct getvariable('load_id'), earlier.source_id, earlier.scope
        from (select unnest(?) as load_id, unnest(?::text[]) as scope) as replaced
        join records.replacements as earlier
            on earlier.load_id = replaced.load_id and earlier.scope is not distinct from replaced.scope
        where earlier.source_id in (select source_id from records.load_sources where table_name = ?)""",
        [[item.old_load for item in pairs], [item.scope for item in pairs], table.name],
    )
    for old_id, earlier in {item.old_id: item.earlier for item in pairs}.items():
        n_replaced = sum(item.n_old for item in pairs if item.old_id == old_id)
        n_left = (
            scalar(connection, f"select count(*) from records.main.{table.name} where source_id = {old_id}")
            - n_replaced
        )
        others = (
            f" Its other {counted(n_left, 'row')} stay: they are unchanged, or for another {table.scope}."
            if n_left
            else ""
        )
        notes.append(f"{table.name}: takes the place of {counted(n_replaced, 'row')} from {earlier}.{others}")


def settle_overlaps(
    connection: Connection, table: InputTable, request: LoadRequest, kept_sources: set[int], notes: list[str]
) -> list[Overlap]:
    """Drops staged rows that are already there and records what is replaced, or refuses.

    `kept_sources` are earlier files that this command was given again unchanged, which it cannot mean
    to replace. Returns the overlaps that were identical.
    """
    overlaps = _overlaps(connection, table)
    identical = [item for item in overlaps if item.is_identical]
    same_new = {(item.new_id, item.scope) for item in identical}
    same_old = {(item.old_id, item.scope) for item in identical}
    if identical:
        connection.execute(
            f"""delete from staged.{table.name} using (select unnest(?) as id, unnest(?::text[]) as scope) as same
            where source_id = same.id and {table.scope} is not distinct from same.scope""",
            [[item.new_id for item in identical], [item.scope for item in identical]],
        )
        notes.append(
            f"{table.name}: {counted(sum(item.n_new for item in identical), 'row')} already loaded from {listed(sorted({item.earlier for item in identical}))}."
        )
    by_scope = defaultdict(list)
    for item in overlaps:
        if (item.new_id, item.scope) not in same_new:
            by_scope[item.scope].append(item)
    replaced: list[Overlap] = []
    for scope, items in by_scope.items():
        what = f"{table.name} rows for {table.scope} {scope}" if scope else f"{table.name} rows with no {table.scope}"
        if request.replaces:
            going = _to_replace(
                [item for item in items if item.old_id not in kept_sources and (item.old_id, scope) not in same_old],
                request,
                what,
            )
            replaced += going
            items = [item for item in items if item.old_id not in {old.old_id for old in going}]
        elif not request.append:
            raise FykeError(
                f"{items[0].new_file}: there are already {what}, from {listed(sorted({item.earlier for item in items}))}, and these "
                "differ. Add --replace if this is a corrected file, or --append if it is another crew's or month's."
            )
        for item in items:
            if item.is_repeat:
                raise FykeError(
                    f"{item.new_file} repeats {item.n_shared:,} of the {item.n_old:,} {what} in {item.earlier}, so they "
                    f"would count twice. Remove them from it or, if it corrects that file, use --replace-load {item.old_load}."
                )
            if item.n_shared:
                notes.append(f"{item.new_file}: {counted(item.n_shared, 'row')} alike in {item.earlier}; both count.")
    if replaced:
        _record_replacements(connection, table, replaced, notes)
    return identical

"""What happens when staged rows meet a survey that already has rows in their table."""

from collections import defaultdict
from pathlib import PurePosixPath

from fyke.database import Connection, literal, scalar
from fyke.errors import FykeError
from fyke.loading.overlaps import Overlap, find_overlaps
from fyke.loading.parts import Part
from fyke.loading.request import LoadRequest
from fyke.loading.sql_text import values
from fyke.tables.declaration import InputTable
from fyke.words import counted, listed

_FEW_ROWS = 5  # fewer may be alike by chance


def _rows_for(table: InputTable, scope: str | None) -> str:
    return f"{table.name} rows for {table.scope} {scope}" if scope else f"{table.name} rows with no {table.scope}"


def _earlier_files(overlaps: list[Overlap]) -> str:
    return listed(sorted({item.earlier for item in overlaps}), 30)


def refuse_repeats_within_load(connection: Connection, table: InputTable, parts: list[Part]) -> None:
    """A folder may hold fish.csv beside fish.xlsx, and a workbook a sheet beside its copy."""
    sheets = {part.source_id: part.sheet for part in parts}
    if len(set(sheets.values())) == 1:
        return
    for item in find_overlaps(connection, table, "staged"):
        is_copy = item.is_near_copy and (item.n_shared >= _FEW_ROWS or item.n_shared_with_ids)
        if is_copy and sheets[item.new_id] != sheets[item.old_id]:
            raise FykeError(
                f"{item.new_file} repeats {item.n_shared:,} of the {item.n_old:,} {_rows_for(table, item.scope)} "
                f"in {item.old_file}, so they would count twice. Leave one of the two out."
            )


def _to_replace(overlaps: list[Overlap], request: LoadRequest, what: str) -> list[Overlap]:
    """Of one survey's overlaps, those with the earlier file that is to go."""
    candidates = [item for item in overlaps if request.replace_load in (None, item.old_load)]
    if overlaps and not candidates:
        raise FykeError(f"The {what} are from {_earlier_files(overlaps)}, not from load {request.replace_load}.")
    if len({item.old_id for item in candidates}) <= 1:
        return candidates
    if request.replace_load is None:
        raise FykeError(
            f"Several earlier files have {what}: {_earlier_files(candidates)}. "
            "Say which one this corrects with --replace-load ID."
        )
    for name_of in (str, lambda file: PurePosixPath(file).name):
        namesakes = [item for item in candidates if name_of(item.old_file) == name_of(item.new_file)]
        # Two folders may each have had a fish.csv, and one correction must not remove both.
        if namesakes and len({item.old_file for item in namesakes}) == len({item.new_file for item in namesakes}):
            return namesakes
    raise FykeError(
        f"Load {request.replace_load} has several files with {what}: {_earlier_files(candidates)}. "
        "Give the corrected file the name of the one that it replaces."
    )


def _record_replacements(connection: Connection, table: InputTable, replaced: list[Overlap], notes: list[str]) -> None:
    pairs = list({(item.old_id, item.scope): item for item in replaced}.values())
    going = (
        f"({values((item.old_id, item.old_load, item.scope) for item in pairs)}) as going (source_id, load_id, scope)"
    )
    # What the replaced load had itself replaced must stay replaced, even if that load is later taken back.
    connection.execute(f"""
        insert into new_replacements
        select getvariable('load_id'), source_id, scope from {going}
        union
        select getvariable('load_id'), earlier.source_id, earlier.scope
        from {going} join records.replacements as earlier
            on earlier.load_id = going.load_id and earlier.scope is not distinct from going.scope
        where earlier.source_id in (
            select source_id from records.load_sources where table_name = {literal(table.name)}
        )""")
    # Rows that a replaced file skipped under a mistyped survey go with it.
    connection.execute(f"""
        insert into new_replacements
        select distinct getvariable('load_id'), source_id, scope from records.skipped_rows as skipped
        where source_id in (select source_id from {going}) and not exists (
            from (from records.main.{table.name} union all by name from records.history.{table.name}) as loaded
            where loaded.source_id = skipped.source_id and loaded.{table.scope} is not distinct from skipped.scope
        )""")
    for old_id, earlier in {item.old_id: item.earlier for item in pairs}.items():
        n_replaced = sum(item.n_old for item in pairs if item.old_id == old_id)
        n_rows = scalar(connection, f"select count(*) from records.main.{table.name} where source_id = {old_id}")
        note = f"{table.name}: takes the place of {counted(n_replaced, 'row')} from {earlier}."
        if n_rows > n_replaced:
            note += f" Kept from it, as unchanged or for another {table.scope}: {counted(n_rows - n_replaced, 'row')}."
        notes.append(note)


def _drop_identical(connection: Connection, table: InputTable, identical: list[Overlap], notes: list[str]) -> None:
    sizes = {(item.new_id, item.scope): item.n_new for item in identical}
    connection.execute(f"""
        delete from staged.{table.name} using ({values(sizes)}) as same (id, scope)
        where source_id = same.id and {table.scope} is not distinct from same.scope::text""")
    notes.append(
        f"{table.name}: {counted(sum(sizes.values()), 'row')} already loaded from {_earlier_files(identical)}."
    )


def _refuse_repeats(overlaps: list[Overlap], what: str, notes: list[str]) -> None:
    for item in overlaps:
        if item.is_repeat:
            raise FykeError(
                f"{item.new_file} repeats {item.n_shared:,} of the {item.n_old:,} {what} in {item.earlier}, "
                f"so they would count twice. Remove them from it or, if it corrects that file, use --replace-load "
                f"{item.old_load}. If they are other rows that only look alike, give them an id or date that shows it."
            )
        if item.n_shared:
            notes.append(f"{item.new_file}: {counted(item.n_shared, 'row')} alike in {item.earlier}; both count.")


def settle_overlaps(
    connection: Connection, table: InputTable, request: LoadRequest, kept_sources: set[int], notes: list[str]
) -> list[Overlap]:
    """Drops staged rows that are already there and records what is replaced, or refuses.

    `kept_sources` are earlier files that this command was given again unchanged, which it cannot mean
    to replace. Returns the overlaps that were identical.
    """
    if not connection.execute(f"from records.main.{table.name} limit 1").fetchall():
        return []
    overlaps = find_overlaps(connection, table, "records.main")
    if identical := [item for item in overlaps if item.is_identical]:
        _drop_identical(connection, table, identical, notes)
    same_new = {(item.new_id, item.scope) for item in identical}
    same_old = {(item.old_id, item.scope) for item in identical}
    by_scope = defaultdict(list)
    for item in overlaps:
        if (item.new_id, item.scope) not in same_new:
            by_scope[item.scope].append(item)
    if by_scope and not request.replaces and not request.append:
        differing = [item for items in by_scope.values() for item in items]
        scopes = listed(scope or "(blank)" for scope in by_scope)
        raise FykeError(
            f"{listed(sorted({item.new_file for item in differing}))}: there are already "
            f"{_rows_for(table, scopes)}, from {_earlier_files(differing)}, and these differ. "
            "Add --replace if this is a corrected file, or --append if it is another crew's or month's."
        )
    replaced: list[Overlap] = []
    for scope, items in by_scope.items():
        replaceable = [
            item for item in items if item.old_id not in kept_sources and (item.old_id, scope) not in same_old
        ]
        going = _to_replace(replaceable, request, _rows_for(table, scope)) if request.replaces else []
        replaced += going
        staying = [item for item in items if item.old_id not in {old.old_id for old in going}]
        _refuse_repeats(staying, _rows_for(table, scope), notes)
    if replaced:
        _record_replacements(connection, table, replaced, notes)
    return identical

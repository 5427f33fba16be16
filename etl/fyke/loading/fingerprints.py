"""Telling which of the files given are already loaded."""

import hashlib
from dataclasses import asdict, dataclass

from fyke.database import Connection, literal
from fyke.loading.request import LoadRequest
from fyke.loading.sql_text import mentions
from fyke.reading.files import SourceFile
from fyke.words import counted


def fingerprint(file: SourceFile, files: list[SourceFile], request: LoadRequest) -> str:
    """Equal for two files that are bound to give the same rows."""
    inputs: list[object] = [
        file.sha256,
        *(f"{name}={value}" for name, value in asdict(request.reading).items() if value),
    ]
    if mapping := request.mapping:
        own = [name for name, mapped in mapping.files.items() if mapped.matches(file)]
        sql = " ".join(step.sql or "" for step in mapping.steps if step.file in own)
        joined = [mapped for name, mapped in mapping.files.items() if name not in own and mentions(sql, name)]
        inputs += [mapping.text, own, mentions(sql, "source_file") and file.base_name]
        inputs += sorted(other.sha256 for other in files if any(mapped.matches(other) for mapped in joined))
    return hashlib.sha256(repr(inputs).encode()).hexdigest()


@dataclass(frozen=True)
class _EarlierLoad:
    """What became of a file that a standing load has read."""

    load_id: int
    sources: list[int]
    n_rows: int
    n_standing: int
    n_skipped: int
    is_followed: bool  # by another of the files given, in a later load of the same table

    def is_wanted_back(self, request: LoadRequest) -> bool:
        # A folder may hold both a file and its correction; loading it again must not undo that.
        if self.is_followed:
            return False
        is_whole = self.n_standing == self.n_rows and not self.n_skipped
        return (request.replaces and not is_whole) or not (self.n_standing or self.n_skipped)

    def describe(self) -> str:
        words = f"is already loaded (load {self.load_id})."
        if self.n_standing < self.n_rows:
            words += f" Later loads replaced {counted(self.n_rows - self.n_standing, 'row')} of it."
        if self.n_skipped:
            words += f" That load skipped {counted(self.n_skipped, 'row')}."
        if (self.n_skipped or self.n_standing < self.n_rows) and not self.is_followed:
            words += " Add --replace to read it again."
        return words


def _earlier_loads(connection: Connection, prints: list[str]) -> dict[str, _EarlierLoad]:
    given = f"""(
        from records.load_sources
        where fingerprint in ({", ".join(map(literal, prints))})
            and load_id in (select load_id from records.loads where unloaded_at is null)
    )"""
    tables = [name for (name,) in connection.execute(f"select distinct table_name from {given}").fetchall()]
    if not tables:
        return {}
    current = " union all ".join(f"select source_id from records.main.{name}" for name in tables)
    rows = connection.execute(f"""
        with given as {given},
        standing as (select source_id, count(*) as n_standing from ({current}) group by all),
        skipped as (select source_id, count(*) as n_skipped from records.skipped_rows group by all)
        select
            fingerprint, max(load_id), list(source_id), sum(n_rows) filter (is_latest), coalesce(sum(n_standing), 0),
            coalesce(sum(n_skipped) filter (is_latest), 0),
            bool_or(is_latest and exists (
                from given as later
                where later.table_name = this.table_name and later.load_id > this.load_id
                    and later.fingerprint != this.fingerprint
            ))
        from (select *, load_id = max(load_id) over (partition by fingerprint) as is_latest from given) as this
        left join standing using (source_id)
        left join skipped using (source_id)
        group by fingerprint""").fetchall()
    return {row[0]: _EarlierLoad(*row[1:]) for row in rows}


def sort_out_files(
    connection: Connection, files: list[SourceFile], request: LoadRequest, notes: list[str]
) -> tuple[dict[SourceFile, str], set[int]]:
    """The files to read, with their fingerprints, and the sources of those that are loaded and can be left alone."""
    prints = {file: fingerprint(file, files, request) for file in files}
    earlier = _earlier_loads(connection, list(prints.values()))
    new: dict[str, SourceFile] = {}
    kept_sources: set[int] = set()
    for file, own in prints.items():
        if own in new:
            notes.append(f"{file.name} is a copy of {new[own].name}, and is read once.")
        elif own in earlier and not earlier[own].is_wanted_back(request):
            notes.append(f"{file.name} {earlier[own].describe()}")
            kept_sources.update(earlier[own].sources)
        else:
            new[own] = file
    return {file: own for own, file in new.items()}, kept_sources

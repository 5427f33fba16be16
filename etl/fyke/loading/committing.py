"""Writing a checked load: its files to the archive, then its rows in one transaction."""

import json
import shutil
from dataclasses import asdict
from datetime import UTC, datetime

from fyke import __version__
from fyke.database import Connection, scalar
from fyke.errors import FykeError
from fyke.files import replace_durably, sha256_of
from fyke.loading.outlook import write_outlook
from fyke.loading.parts import Part
from fyke.loading.request import LoadRequest
from fyke.loading.sql_text import values
from fyke.reading.files import SourceFile
from fyke.tables import INPUT_TABLES
from fyke.workspace import Workspace


def utc_now() -> datetime:
    return datetime.now(UTC).replace(tzinfo=None, microsecond=0)


def columns_given(part: Part) -> list[str]:
    # A setting is replaced whole, lest a new value keep the old one's reason.
    if part.table.name == "settings":
        return part.table.columns
    return sorted({part.table.field(header).name for header in part.headers})


def _archive(workspace: Workspace, file: SourceFile) -> None:
    target = workspace.archive / f"{file.sha256}{file.path.suffix.lower()}"
    if target.exists():
        return
    workspace.archive.mkdir(exist_ok=True)
    partial = workspace.internal / "archiving"
    shutil.copyfile(file.path, partial)
    if sha256_of(partial) != file.sha256:
        raise FykeError(f"{file.name} changed while it was being read. Load it again once it is saved.")
    replace_durably(partial, target)


def commit_load(
    connection: Connection,
    workspace: Workspace,
    request: LoadRequest,
    files: list[SourceFile],
    parts: list[Part],
) -> None:
    """`files` are all that bore on the load, so that it can be replayed: code lists and unchanged files too."""
    zips = list(dict.fromkeys(file.packed_in for file in files if file.packed_in))
    for file in (*files, *zips):
        _archive(workspace, file)
    options = {
        "files": [{"name": file.name, "sha256": file.sha256} for file in files],
        **({"zips": [{"name": file.name, "sha256": file.sha256} for file in zips]} if zips else {}),
        "mapping": request.mapping.name if request.mapping else None,
        "reading": {name: value for name, value in asdict(request.reading).items() if value},
        **{name: getattr(request, name) for name in ("replace", "replace_load", "append", "skip_bad_rows")},
    }
    rows_move = bool(scalar(connection, "select count(*) from new_replacements"))
    connection.begin()
    load = (utc_now(), __version__, json.dumps(options), request.mapping.text if request.mapping else None, None)
    connection.execute(f"insert into records.loads select getvariable('load_id'), * from ({values([load])})")
    for part in parts:
        file, given = part.sheet.file, ";".join(columns_given(part))
        source = (part.table.name, file.name, part.sheet.grid.sheet, file.sha256, part.fingerprint, given)
        connection.execute(f"""
            insert into records.load_sources
            select {part.source_id}, getvariable('load_id'), *, (select count(*) from {part.staged})
            from ({values([source])})""")
    for name in {part.table.name for part in parts}:
        write_outlook(connection, INPUT_TABLES[name], rows_move)
    connection.execute("""
        insert into records.replacements select distinct * from new_replacements;
        insert into records.skipped_rows by name from new_skipped_rows""")
    connection.commit()

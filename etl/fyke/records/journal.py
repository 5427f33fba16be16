"""The journal: one small file in the archive for each load and unload.

With the archived files it is enough to rebuild the records. It is written after the records are, and
whatever a crash left unwritten is made up by the next command.
"""

import json
from contextlib import closing

from fyke.database import open_database
from fyke.errors import FykeError
from fyke.files import replacing
from fyke.workspace import Workspace


def events_in_records(workspace: Workspace) -> dict[str, dict]:
    """By file name. The names sort in the order in which things happened."""
    with closing(open_database(workspace.records, read_only=True)) as records:
        loads = records.execute("""
            select load_id, loaded_at, fyke_version, options, mapping, unloaded_at, after_load_id
            from loads left join unloads using (load_id)""").fetchall()
    events = {}
    for load_id, loaded_at, version, options, mapping, unloaded_at, unloaded_after in loads:
        events[f"{load_id:06}-load.json"] = {
            "event": "load",
            "load_id": load_id,
            "at": loaded_at.isoformat(),
            "fyke_version": version,
            "options": json.loads(options),
            "mapping": mapping,
        }
        if unloaded_at:
            events[f"{unloaded_after:06}-unload-{load_id:06}.json"] = {
                "event": "unload",
                "load_id": load_id,
                "at": unloaded_at.isoformat(),
            }
    return events


def events_in_archive(workspace: Workspace) -> dict[str, dict]:
    events = {}
    for path in sorted(workspace.journal.glob("[0-9]*.json")):
        try:
            events[path.name] = json.loads(path.read_bytes())
        except ValueError:
            raise FykeError(
                f"{path} is damaged. If records.duckdb is sound, delete that file and it will be written again."
            ) from None
    return events


def update_journal(workspace: Workspace) -> None:
    """Adds the missing entries. None is ever rewritten."""
    folder = workspace.journal
    for name, event in events_in_records(workspace).items():
        if not (folder / name).exists():
            with replacing(folder / name) as partial:
                partial.write_text(json.dumps(event, indent=1), encoding="utf-8")

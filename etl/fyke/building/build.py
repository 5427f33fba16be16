"""A build: make a new warehouse aside, test it, and swap it in."""

import json
from contextlib import closing
from pathlib import Path

from fyke.building.comments import add_comments
from fyke.building.dbt_process import run_dbt
from fyke.building.summary import BuildSummary, summarise
from fyke.console import Progress, quiet
from fyke.database import open_database
from fyke.errors import FykeError
from fyke.files import replace_durably
from fyke.records.migrating import prepare_records
from fyke.workspace import Workspace


def _published_models(manifest: Path) -> dict[str, dict]:
    nodes = json.loads(manifest.read_text(encoding="utf-8"))["nodes"].values()
    return {
        node["alias"]: node
        for node in nodes
        if node["resource_type"] == "model" and node["relation_name"] and node["database"] != "scratch"
    }


def build_warehouse(workspace: Workspace, *, wait_seconds: float = 0, progress: Progress = quiet) -> BuildSummary:
    workspace.require()
    with workspace.lock(wait_seconds), workspace.work_folder("build") as folder:
        prepare_records(workspace)
        progress("Building: starting dbt")
        try:
            run_dbt(workspace, folder, ["build", "--exclude-resource-type", "unit_test"], progress)
        except FykeError as error:
            raise FykeError(f"The build failed, and nothing was published.\n{error}") from error
        built = folder / workspace.warehouse.name
        models = _published_models(folder / "target" / "manifest.json")
        with closing(open_database(built)) as warehouse:
            add_comments(warehouse, models)
            summary = summarise(warehouse, models, workspace.warehouse)
        # A log left by a reader with write access would be replayed into the new file.
        Path(f"{workspace.warehouse}.wal").unlink(missing_ok=True)
        replace_durably(built, workspace.warehouse)
    return summary

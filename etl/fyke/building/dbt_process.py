"""Running dbt in a process of its own, so that its file locks end with it."""

import hashlib
import json
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

from fyke.console import Progress
from fyke.errors import FykeError
from fyke.resources import DBT_PROJECT_PARTS, PROJECT_ROOT
from fyke.workspace import Workspace

PARSE_CACHE = "partial_parse.msgpack"
_SMALL_RECORDS_BYTES = 50_000_000


def _project_for(workspace: Workspace) -> Path:
    """Fyke's own project or, where the workspace has models too, a copy that holds both."""
    if not workspace.models.is_dir() or workspace.root == PROJECT_ROOT:
        return PROJECT_ROOT
    project = workspace.internal / "project"
    shutil.rmtree(project, ignore_errors=True)
    shutil.copytree(workspace.models, project / "models" / "workspace")
    for part in DBT_PROJECT_PARTS:
        if (PROJECT_ROOT / part).is_dir():
            shutil.copytree(PROJECT_ROOT / part, project / part, dirs_exist_ok=True)
        else:
            shutil.copyfile(PROJECT_ROOT / part, project / part)
    return project


def _cached_parse(workspace: Workspace, project: Path) -> Path:
    """dbt's parsed project. It holds the project's path, so each installation has its own."""
    folder = Path(os.environ.get("FYKE_CACHE") or workspace.internal / "cache")
    return folder / f"{hashlib.sha256(bytes(project)).hexdigest()[:16]}.msgpack"


def _environment(workspace: Workspace, folder: Path) -> dict[str, str]:
    return {
        # Settings meant for the user's other dbt projects must not steer this one.
        **{name: value for name, value in os.environ.items() if not name.startswith("DBT_")},
        # Relative paths keep the profile the same everywhere, and so the cached parse valid.
        "FYKE_TARGET": workspace.warehouse.name,
        "FYKE_RECORDS": Path(os.path.relpath(workspace.records, folder)).as_posix(),
        "DO_NOT_TRACK": "1",
        "PYTHONUTF8": "1",
        "PYTHONUNBUFFERED": "1",
    }


def _threads(workspace: Workspace) -> int:
    """Small models run while dbt prepares the next. A large one needs all the cores and memory to itself."""
    is_small = not workspace.records.exists() or workspace.records.stat().st_size < _SMALL_RECORDS_BYTES
    return 3 if is_small else 1


def _failure(event: dict) -> str | None:
    """What an event of dbt's log says went wrong, if anything."""
    name, data = event["info"]["name"], event["data"]
    if name == "RunResultError" and (node := data.get("node_info")):
        return f"{node['resource_type']} {node['node_name']}: {data['msg']}"
    return event["info"]["msg"] if name == "MainEncounteredError" else None


def run_dbt(workspace: Workspace, folder: Path, arguments: Sequence[str], progress: Progress) -> None:
    """Runs a dbt command in `folder`, where it leaves its database and its `target` folder."""
    project = _project_for(workspace)
    target, cached = folder / "target", _cached_parse(workspace, project)
    target.mkdir(exist_ok=True)
    if cached.exists():
        shutil.copyfile(cached, target / PARSE_CACHE)
    command = [
        *(sys.executable, "-m", "fyke.building.dbt_main", *arguments),
        *("--project-dir", str(project), "--profiles-dir", str(project)),
        *("--target-path", str(target), "--log-path", str(folder), "--log-level-file", "none"),
        *("--log-format", "json", "--no-use-colors", "--no-version-check"),
        *("--threads", str(_threads(workspace)), "--no-populate-cache"),
    ]
    failures: list[str] = []
    other_output: list[str] = []
    with subprocess.Popen(
        command,
        cwd=folder,
        env=_environment(workspace, folder),
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        errors="replace",
    ) as process:
        for line in process.stdout or ():
            try:
                event = json.loads(line)
            except ValueError:
                other_output.append(line)
                continue
            if failure := _failure(event):
                failures.append(failure)
            elif event["info"]["name"] == "LogStartLine" and event["data"]["index"] % 20 == 1:
                progress(f"Building: step {event['data']['index']} of {event['data']['total']}")
        process.wait()
    if (target / PARSE_CACHE).exists():
        cached.parent.mkdir(parents=True, exist_ok=True)
        shutil.move(target / PARSE_CACHE, cached)
    if process.returncode:
        reasons = failures or ["".join(other_output[-5:]) or f"dbt stopped with status {process.returncode}."]
        raise FykeError("\n".join(dict.fromkeys(reasons)))

"""The demo: a workspace made from the bundled examples."""

import shutil
from contextlib import closing
from pathlib import Path

from fyke.building.build import build_warehouse
from fyke.console import Progress, quiet
from fyke.database import open_database
from fyke.errors import FykeError
from fyke.files import sha256_of
from fyke.loading.load import load
from fyke.loading.request import LoadRequest
from fyke.records.migrating import initialise
from fyke.resources import PROJECT_ROOT
from fyke.shell_words import shell_path
from fyke.words import listed
from fyke.workspace import Workspace

# Folders under examples/. Each is one load.
EXAMPLES = ("demo", "demo-yield", "michigan-published", "black-lake-sturgeon")

FIRST_TABLE_TITLE = "Catch per net night in the spring fyke nets at Heron Lake (simulated):"
FIRST_TABLE = """
    select species, n_efforts, total_catch, round(cpue, 2) as cpue, round(cpue_se, 2) as cpue_se
    from cpue where survey_id = 'demo-spring' and gear = 'fyke net' order by cpue desc, species"""

# They go between double quotes in any shell, so they hold none, and no $, %, ! or backtick.
_NEXT_QUERIES = {
    "Walleye by age": "select age, catch, mean_length_in from catch_at_age "
    "where survey_id = 'demo-spring' and species = 'walleye' and sex = 'all'",
    "How many fish": "select species, size_class, method, abundance, cv from abundance where survey_id = 'demo-spring'",
    "What anglers kept": "select species, harvested, harvested_se from creel_harvest_totals "
    "where survey_id = 'demo-creel' and scope = 'survey'",
    "Every table": "show tables",
}


def next_commands(workspace: Workspace) -> dict[str, str]:
    """Commands to try, by what they show."""
    where = f"--workspace {shell_path(workspace.root)}"
    queries = {purpose: f'fyke sql {where} "{query}"' for purpose, query in _NEXT_QUERIES.items()}
    return queries | {"Other size limits": f"fyke what-if {where} demo-spring walleye"}


def _refuse_other_data(workspace: Workspace, folders: list[Path]) -> None:
    if not workspace.records.exists():
        return
    bundled = [sha256_of(path) for folder in folders for path in folder.rglob("*") if path.is_file()]
    with workspace.lock(), closing(open_database(workspace.records, read_only=True)) as records:
        query = "select distinct source_file from load_sources where not list_contains(?, sha256) order by all"
        others = [name for (name,) in records.execute(query, [bundled]).fetchall()]
    if others:
        raise FykeError(
            f"{workspace.root} holds data that are not from this version's demo ({listed(others, most=3)}), "
            "so nothing was changed. Give the demo a folder of its own, such as: fyke demo new-demo"
        )


def make_demo(workspace: Workspace, progress: Progress = quiet) -> None:
    """Loads and builds, and leaves a copy of the example files in the workspace for the user to open."""
    folders = [PROJECT_ROOT / "examples" / name for name in EXAMPLES]
    _refuse_other_data(workspace, folders)
    initialise(workspace)
    for folder in folders:
        progress(f"Loading the example files: {folder.name}")
        load(workspace, LoadRequest((folder,)))
        if not (copy := workspace.root / "examples" / folder.name).exists():
            shutil.copytree(folder, copy, copy_function=shutil.copyfile)
    build_warehouse(workspace, progress=progress)

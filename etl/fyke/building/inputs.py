"""Hashes of what a build rests on, by which an unchanged one is recognised."""

import hashlib
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import fyke
from fyke.database import open_database
from fyke.resources import DBT_PROJECT_PARTS, PROJECT_ROOT
from fyke.workspace import Workspace


@dataclass(frozen=True)
class BuildInputs:
    load_ids: list[int]  # those that stand
    records_hash: str
    code_hash: str


def _hash_files(roots: list[Path]) -> str:
    digest = hashlib.sha256()
    for root in roots:
        for path in sorted([root, *root.rglob("*")]):
            if path.is_file() and "__pycache__" not in path.parts:
                digest.update(path.relative_to(root).as_posix().encode() + b"\0" + path.read_bytes() + b"\0")
    return digest.hexdigest()


def build_inputs(workspace: Workspace) -> BuildInputs:
    with closing(open_database(workspace.records, read_only=True)) as records:
        loads = records.execute("select load_id, unloaded_at, loaded_at, options from loads order by 1").fetchall()
    # A restore or a migration may change rows but not the list of loads. Each leaves a backup.
    state = repr([loads, sorted(path.name for path in workspace.backups.glob("records-*.duckdb"))])
    package = Path(fyke.__file__).parent
    code = [*(PROJECT_ROOT / part for part in (*DBT_PROJECT_PARTS, "sql")), package / "fits", package / "building"]
    return BuildInputs(
        load_ids=[load_id for load_id, unloaded_at, *_ in loads if unloaded_at is None],
        records_hash=hashlib.sha256(state.encode()).hexdigest(),
        code_hash=_hash_files([*code, package / "__init__.py", workspace.models]),
    )

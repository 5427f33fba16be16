"""A workspace with one lake, two surveys and two nets, and a folder to write input files in."""

import shutil

import pytest

from support.cli import run_fyke
from support.records import Database

_BASE = {
    "waters.csv": "water_id,name\nW,Long Lake\n",
    "surveys.csv": "survey_id,water_id,start_date,end_date\nS,W,2024-05-01,2024-05-31\nT,W,2025-05-01,\n",
    "efforts.csv": "survey_id,effort_id,gear\nS,1,fyke\nS,2,fyke\n",
}


class Desk:
    def __init__(self, workspace, folder):
        self.workspace, self.folder = workspace, folder
        self.records = Database(workspace / "records.duckdb")
        folder.mkdir()

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def run(self, command, files, *options, expect=0):
        """`files` is a path, or a dict of names and contents to write first. Returns all that was printed."""
        paths = [self.write(*item) for item in files.items()] if isinstance(files, dict) else [files]
        run = run_fyke(command, *paths, *options, "--workspace", self.workspace, expect=expect)
        return run.stdout + run.stderr

    def load(self, files, *options):
        return self.run("load", files, *options)

    def refused(self, files, *options):
        return self.run("load", files, *options, expect=1)

    def select(self, columns, table="fish", order="source_id, source_row"):
        """Tuples, or plain values for one column."""
        rows = [tuple(row.values()) for row in self.records.query(f"select {columns} from {table} order by {order}")]
        return [row[0] if len(row) == 1 else row for row in rows]


@pytest.fixture(scope="session")
def surveyed_workspace(empty_workspace, tmp_path_factory):
    root = tmp_path_factory.mktemp("surveyed")
    desk = Desk(shutil.copytree(empty_workspace, root / "workspace"), root / "files")
    desk.load(_BASE)
    return desk.workspace


@pytest.fixture
def desk(surveyed_workspace, tmp_path):
    return Desk(shutil.copytree(surveyed_workspace, tmp_path / "workspace"), tmp_path / "files")

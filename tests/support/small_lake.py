"""A two-net survey, built once, for tests of how builds behave rather than of what they compute."""

import shutil
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from unittest import mock

import pytest

from fyke.building import build
from support.cli import run_fyke
from support.records import Records

RUN_DBT = "fyke.building.build.run_dbt"


@dataclass
class ReplayedDbt:
    """Stands in for dbt by copying what a real run left, to test the steps around it quickly."""

    output: Path

    def __call__(self, workspace, folder, arguments, progress):
        shutil.copytree(self.output, folder, dirs_exist_ok=True)


@pytest.fixture(scope="session")
def built_once(empty_workspace, tmp_path_factory):
    """The workspace (walleye CPUE 3), and a stand-in for dbt."""
    root = tmp_path_factory.mktemp("small-lake")
    records = Records(shutil.copytree(empty_workspace, root / "workspace"), root / "rows")
    records.survey("S")
    records.add("efforts", {"effort_id": 1}, {"effort_id": 2}, survey_id="S", gear="fyke", effort=1)
    records.add("fish", {"effort_id": 1, "count": 4}, {"effort_id": 2, "count": 2}, survey_id="S", species="walleye")
    records.commit()
    real_dbt = build.run_dbt

    def run_and_keep(workspace, folder, arguments, progress):
        real_dbt(workspace, folder, arguments, progress)
        shutil.copytree(folder, root / "dbt", ignore=shutil.ignore_patterns("compiled", "run", "scratch.*"))

    with mock.patch(RUN_DBT, run_and_keep):
        run_fyke("build", "--workspace", records.workspace)
    return records.workspace, ReplayedDbt(root / "dbt")


@pytest.fixture
def built(built_once, tmp_path, monkeypatch):
    """A copy of that workspace, which commands use by default."""
    folder = shutil.copytree(built_once[0], tmp_path / "built")
    monkeypatch.setenv("FYKE_WORKSPACE", str(folder))
    return folder


@pytest.fixture
def replayed_dbt(built_once, monkeypatch):
    monkeypatch.setattr(RUN_DBT, built_once[1])


def start_fyke(*arguments):
    command = [sys.executable, "-m", "fyke", *map(str, arguments)]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


_READER = """
import sys, duckdb
connection = duckdb.connect(sys.argv[1], read_only=sys.argv[2] == "True")
for line in sys.stdin:
    try:
        print(connection.execute(line).fetchall(), flush=True)
    except duckdb.Error as error:
        print(type(error).__name__, flush=True)
"""


@contextmanager
def other_program(path, read_only):
    """Holds a database open in another process, and yields a function that runs SQL there. It ends by crashing."""
    command = [sys.executable, "-c", _READER, path, str(read_only)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def ask(sql):
            print(sql, file=process.stdin, flush=True)
            return process.stdout.readline().strip()

        try:
            assert ask("select 1") == "[(1,)]"
            yield ask
        finally:
            process.kill()

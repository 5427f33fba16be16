"""The demo workspace, which is made once for all the tests that look at it."""

from dataclasses import dataclass
from pathlib import Path

import pytest

from support.cli import Run, run_fyke
from support.records import Database


@dataclass
class Demo:
    workspace: Path
    run: Run
    warehouse: Database


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    """What `fyke demo` made and printed. Tests must leave it as it is."""
    folder = tmp_path_factory.mktemp("demo") / "my demo"
    return Demo(folder, run_fyke("demo", folder), Database(folder / "warehouse.duckdb", is_final=True))

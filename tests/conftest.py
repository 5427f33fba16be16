"""Fixtures. A dbt build is slow whatever the data, so the estimators' cases share one, as separate surveys."""

import os
import shutil

import pytest

from support.cli import run_fyke
from support.records import Database, Records
from support.shared import REPOSITORY

pytest_plugins = ["support.demo", "support.small_lake"]

os.environ.pop("FYKE_WORKSPACE", None)
os.environ.setdefault("FYKE_CACHE", str(REPOSITORY / ".fyke" / "cache"))


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """When tests run in parallel, keeps those that share a build in one process, so that it is made once."""
    for item in items:
        shared = [name for name in ("warehouse", "demo", "built_once") if name in item.fixturenames]
        if not item.get_closest_marker("xdist_group"):
            item.add_marker(pytest.mark.xdist_group(shared[0] if shared else item.path.stem))


@pytest.fixture(scope="session")
def empty_workspace(tmp_path_factory):
    folder = tmp_path_factory.mktemp("empty")
    run_fyke("init", folder)
    return folder


@pytest.fixture
def workspace(empty_workspace, tmp_path, monkeypatch):
    """A new, empty workspace, which commands use by default."""
    folder = shutil.copytree(empty_workspace, tmp_path / "workspace")
    monkeypatch.setenv("FYKE_WORKSPACE", str(folder))
    return folder


@pytest.fixture(scope="session")
def warehouse(request, empty_workspace, tmp_path_factory):
    """One warehouse, built from the `add_records(records)` of every test module in this run.

    Ids must not clash between modules. FYKE_TEST_SELECT (such as `+cpue`) builds only some models.
    """
    root = tmp_path_factory.mktemp("shared")
    folder = shutil.copytree(empty_workspace, root / "workspace")
    modules = {item.module for item in request.session.items if hasattr(item.module, "add_records")}
    records = Records(folder, root / "rows")
    for module in sorted(modules, key=lambda module: module.__name__):
        module.add_records(records)
    records.commit()
    if selection := os.environ.get("FYKE_TEST_SELECT"):
        return Database(_build_some(folder, selection), is_final=True)
    run_fyke("build", "--workspace", folder)
    return Database(folder / "warehouse.duckdb", is_final=True)


def _build_some(folder, selection):
    from fyke.building.dbt_process import run_dbt
    from fyke.console import quiet
    from fyke.workspace import Workspace

    aside = folder / ".fyke" / "build"
    aside.mkdir(parents=True)
    arguments = ["build", "--indirect-selection", "cautious", "--select", *selection.split()]
    run_dbt(Workspace(folder), aside, arguments, quiet)
    return aside / "warehouse.duckdb"

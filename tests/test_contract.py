"""Users' scripts depend on every name in contract.txt. Names may be added to it, never taken out."""

import inspect
import subprocess
import sys

import typer.main

import fyke
from fyke.cli import app
from fyke.resources import read_seed
from fyke.tables import INPUT_TABLES
from support.generated import IS_UPDATING
from support.shared import REPOSITORY

CONTRACT = REPOSITORY / "tests" / "contract.txt"


def command_names(command, path="fyke"):
    yield from ((f"command {path}", flag) for option in command.params for flag in option.opts if flag[0] == "-")
    for name, inner in getattr(command, "commands", {}).items():
        yield f"command {path}", name
        yield from command_names(inner, f"{path} {name}")


def current_names(warehouse):
    """Pairs of an owner and a name that it has."""
    yield from command_names(typer.main.get_command(app))
    yield from (("python fyke", name) for name in fyke.__all__)
    yield from (("python fyke.connect", name) for name in inspect.signature(fyke.connect).parameters)
    yield from ((f"input {table.name}", header) for table in INPUT_TABLES.values() for header in table.headers)
    yield from (("settings", row["name"]) for row in read_seed("default_settings"))
    for row in warehouse.query("""
        select 'result ' || table_name as owner, column_name as name from duckdb_columns() where not internal
        union all
        select 'macros', function_name from duckdb_functions() where not internal"""):
        yield row["owner"], row["name"]


def pinned_names():
    lines = (line.split(": ") for line in CONTRACT.read_text().splitlines())
    return {(owner, name) for owner, names in lines for name in names.split()}


def test_nothing_public_is_removed_or_renamed(warehouse):
    assert sorted(pinned_names() - set(current_names(warehouse))) == []


def test_everything_public_is_pinned(warehouse):
    current = set(current_names(warehouse))
    if IS_UPDATING:
        names = sorted(current | pinned_names())
        owners = dict.fromkeys(owner for owner, _ in names)
        CONTRACT.write_text(
            "".join(f"{owner}: {' '.join(name for other, name in names if other == owner)}\n" for owner in owners)
        )
    assert sorted(current - pinned_names()) == [], "run `make docs`"


def test_help_and_sql_import_neither_dbt_nor_scipy(warehouse):
    for arguments in (["--help"], ["sql", "select 1", "--workspace", warehouse.path.parent]):
        command = [sys.executable, "-X", "importtime", "-m", "fyke", *arguments]
        log = subprocess.run(command, capture_output=True, text=True, check=True).stderr
        packages = {line.rpartition("|")[2].strip().partition(".")[0] for line in log.splitlines()}
        assert "duckdb" in packages
        assert not packages & {"dbt", "scipy", "pandas", "sqlalchemy", "matplotlib"}

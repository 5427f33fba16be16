"""Checks on what the user asked these commands to write."""

from pathlib import Path

from fyke.errors import UsageError
from fyke.tables import INPUT_TABLES
from fyke.tables.declaration import InputTable
from fyke.words import listed, suggestion


def table_named(name: str) -> InputTable:
    if name not in INPUT_TABLES:
        hint = suggestion(name, INPUT_TABLES) or f" They are {listed(INPUT_TABLES, 40)}."
        raise UsageError(f"--table: there is no input table '{name}'.{hint}")
    return INPUT_TABLES[name]


def refuse_to_overwrite(target: Path) -> None:
    if target.exists():
        raise UsageError(f"{target} is already there, and may hold your work. Name another file with --output.")

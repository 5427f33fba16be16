"""The commands and code in the README and docs/ work as printed."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import typer.main
import yaml

from fyke.cli import app
from support.cli import run_fyke
from support.shared import REPOSITORY

PAGES = [REPOSITORY / "README.md", *sorted((REPOSITORY / "docs").rglob("*.md"))]


def blocks(page, language):
    text = (REPOSITORY / page).read_text(encoding="utf-8")
    found = re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    assert found
    return found


@pytest.fixture
def beside_demo(demo, tmp_path, monkeypatch):
    (tmp_path / "fyke-demo").mkdir()
    shutil.copy(demo.warehouse.path, tmp_path / "fyke-demo")
    monkeypatch.chdir(tmp_path)


def test_the_pandas_recipe(beside_demo, capsys):
    exec(blocks("docs/analysts.md", "python")[0], {})
    assert "demo-spring" in capsys.readouterr().out


def test_the_duckdb_command_line_recipe(beside_demo):
    (recipe,) = [block for block in blocks("docs/analysts.md", "sh") if block.startswith("duckdb")]
    program = shutil.which("duckdb", path=Path(sys.executable).parent)
    run = subprocess.run([program, *shlex.split(recipe)[1:]], capture_output=True, text=True, check=True)
    assert "demo-spring,fyke net," in run.stdout


def test_the_query_for_what_changed(demo):
    assert demo.warehouse.query(blocks("docs/scheduling.md", "sql")[0]) == []


def test_the_readme_shows_what_its_query_prints(beside_demo):
    (example,) = blocks("README.md", "console")
    command, _, printed = example.removeprefix("$ ").partition('"\n')
    assert run_fyke(*shlex.split(command + '"')[1:]).stdout == printed


def test_the_schedulers_commands_are_ones_that_fyke_takes():
    workflow = yaml.safe_load(blocks("docs/scheduling.md", "yaml")[0])
    lines = [step.get("run", "") for step in workflow["jobs"]["build"]["steps"]]
    lines += [*blocks("docs/scheduling.md", "cron"), *blocks("docs/scheduling.md", "bat")]
    flags = [
        flag for line in lines if re.search(r'fyke(\.exe")? build -', line) for flag in re.findall(r"--[\w-]+", line)
    ]
    known = {flag for option in typer.main.get_command(app).commands["build"].params for flag in option.opts}
    assert flags.count("--inbox") == 3
    assert set(flags) <= known


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!http)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []

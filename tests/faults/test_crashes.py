"""Whatever stops a command, the records are as before or as after, and the next command needs no help."""

import os
import shutil
from contextlib import ExitStack
from unittest import mock

import pytest

from fyke.records.migrating import MIGRATIONS, known_revisions
from support.cli import run_fyke
from support.faults import fill_disk, kill, run_with_fault, spread
from support.records import Database
from support.small_lake import RUN_DBT

pytestmark = [
    pytest.mark.skipif(os.name == "nt", reason="needs POSIX signals and limits"),
    pytest.mark.parametrize("fault", [kill, fill_disk]),
]
N_POINTS = int(os.environ.get("FYKE_FAULT_POINTS", "12"))
CORRECTION = "survey_id,effort_id,species,count\n" + "S,1,walleye,1\n" * 500


def state(workspace):
    """All rows but the clock's, and the CPUE that readers see."""
    rows = Database(workspace / "records.duckdb").everything()
    rows["main.loads"] = [(row[0], row[-1] is None) for row in rows["main.loads"]]
    warehouse = Database(workspace / "warehouse.duckdb")
    return rows, warehouse.one("cpue")["cpue"], len(warehouse.rows("builds"))


def survive(start, arguments, fault, patches=None):
    patches, trial = patches or {}, start.with_name("trial")
    arguments = (*arguments, "--workspace", trial)

    def fresh_run(at_step=0):
        shutil.rmtree(trial, ignore_errors=True)
        shutil.copytree(start, trial)
        return run_with_fault(arguments, patches, fault, at_step)

    run, n_steps = fresh_run()
    assert run.status == 0, run.stderr
    before, after = state(start), state(trial)
    assert before != after
    outcomes = set()
    for step in spread(n_steps, N_POINTS):
        run, _ = fresh_run(step)
        found = state(trial)
        assert found in (before, after), f"half done after step {step} of {n_steps}"
        if run:
            assert found == (before if run.status else after), f"step {step} misreported: {run.stderr}"
        outcomes.add(found == after)
        with ExitStack() as stack:
            for target, value in patches.items():
                stack.enter_context(mock.patch(target, value))
            run_fyke(*(arguments if found == before else ("init", trial)))
        assert state(trial) == after
    assert outcomes == {True, False}, "the faults should fall on both sides of the commit"
    return trial


def test_load(built, tmp_path, fault):
    (tmp_path / "fish.csv").write_text(CORRECTION)
    trial = survive(built, ("load", tmp_path / "fish.csv", "--replace"), fault)
    run_fyke("verify", "--workspace", trial)


def test_unload(built, tmp_path, fault):
    (tmp_path / "fish.csv").write_text(CORRECTION)
    run_fyke("load", tmp_path / "fish.csv", "--replace")
    run_fyke("verify", "--workspace", survive(built, ("unload", 2), fault))


def test_migration(built, tmp_path, fault):
    migrations = shutil.copytree(MIGRATIONS, tmp_path / "migrations")
    (migrations / "versions" / "9999_trial.py").write_text(f"""
from alembic import op
revision, down_revision = "9999", "{known_revisions()[-1]}"
def upgrade():
    op.execute("alter table fish add note text")
    op.execute("alter table history.fish add note text")
""")
    trial = survive(built, ("init",), fault, {"fyke.records.migrating.MIGRATIONS": migrations})
    backup = Database(min((trial / "backups").glob("records-*.duckdb")))
    assert backup.everything() == Database(built / "records.duckdb").everything()


def test_build(built, built_once, fault):
    survive(built, ("build",), fault, {RUN_DBT: built_once[1]})

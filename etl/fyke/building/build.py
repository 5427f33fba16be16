"""A build: make a new warehouse aside, test it, and swap it in."""

from contextlib import closing
from pathlib import Path

from fyke.building.dbt_process import run_dbt
from fyke.building.history import HISTORY_MODELS, record_build
from fyke.building.inputs import BuildInputs, build_inputs
from fyke.building.manifest import published_models
from fyke.building.previous import previous_attached, was_built_from
from fyke.building.publishing import guard_log, publish, waiting_path
from fyke.building.summary import BuildSummary, remember_estimates, remembered_estimates, summarise
from fyke.console import Progress, quiet
from fyke.database import literal, memory_limit, open_database
from fyke.errors import FykeError
from fyke.records.writing import sole_writer
from fyke.resources import read_sql
from fyke.workspace import Workspace

BUILD_ARGUMENTS = (
    # No --fail-fast: with several threads it can close the connection before dbt names the model that failed.
    *("build", "--exclude-resource-type", "unit_test"),
    *("--exclude", "test_name:grain,path:models/marts"),  # the check_grains macro runs these as one
)


def _build_aside(workspace: Workspace, folder: Path, inputs: BuildInputs, progress: Progress) -> BuildSummary:
    from fyke.building.comments import add_comments  # imports SQLAlchemy, which --if-changed need not wait for

    progress("Building: starting dbt")
    try:
        run_dbt(workspace, folder, BUILD_ARGUMENTS, progress)
    except FykeError as error:
        outcome = "The last warehouse is still in place" if workspace.warehouse.exists() else "Nothing was published"
        raise FykeError(f"The build failed. {outcome}.\n{error}") from error
    progress("Publishing")
    models = published_models(folder / "target" / "manifest.json")
    with closing(open_database(folder / workspace.warehouse.name)) as warehouse:
        warehouse.execute(f"set memory_limit = {literal(memory_limit())}")
        warehouse.execute(read_sql("table_macros.sql"))
        with previous_attached(warehouse, workspace.warehouse, folder):
            record_build(warehouse, models, inputs)
        add_comments(warehouse, models | HISTORY_MODELS)
        # Closing would checkpoint too, but says nothing if the disk is full.
        warehouse.execute("checkpoint")
        estimates = {table: model.estimate for table, model in models.items() if model.estimate}
        remember_estimates(workspace, estimates)
        return summarise(warehouse, estimates, str(workspace.warehouse))


def build_warehouse(
    workspace: Workspace, *, if_changed: bool = False, wait_seconds: float = 0, progress: Progress = quiet
) -> BuildSummary:
    with sole_writer(workspace, wait_seconds), workspace.work_folder("build") as folder:
        inputs = build_inputs(workspace)
        guard_log(workspace)
        if was_built_from(built := waiting_path(workspace), inputs, folder):
            with closing(open_database(built, read_only=True)) as warehouse:
                summary = summarise(warehouse, remembered_estimates(workspace), str(workspace.warehouse))
        elif if_changed and was_built_from(workspace.warehouse, inputs, folder):
            return BuildSummary("unchanged", str(workspace.warehouse))
        else:
            built = folder / workspace.warehouse.name
            summary = _build_aside(workspace, folder, inputs, progress)
        summary.notes = publish(workspace, built, folder)
    return summary

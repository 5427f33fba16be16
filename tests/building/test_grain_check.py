"""The check that stands in for the grain tests which a build leaves out."""

import pytest

from fyke.building.dbt_process import run_dbt
from fyke.console import quiet
from fyke.errors import FykeError
from fyke.workspace import Workspace

MODELS = {"lifts_once": "values (1, 'a'), (1, 'b')", "lifts_twice": "values (1, null), (1, null)"}


def test_only_the_table_that_repeats_its_grain_is_named(workspace, tmp_path):
    place = Workspace(workspace)
    place.models.mkdir(exist_ok=True)
    for name, rows in MODELS.items():
        (place.models / f"{name}.sql").write_text(f"from ({rows}) as lifts (lift, net)")
        (place.models / f"{name}.yml").write_text(
            f"models: [{{name: {name}, data_tests: [grain: {{arguments: {{columns: [lift, net]}}}}]}}]"
        )
    folder = tmp_path / "build"
    folder.mkdir()
    with pytest.raises(FykeError, match="lifts_twice has several rows for one lift, net") as failure:
        run_dbt(place, folder, ["build", "--select", *MODELS, "--exclude", "test_name:grain"], quiet)
    assert "lifts_once has" not in str(failure.value)

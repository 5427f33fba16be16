"""A very large load is prepared in a compressed file. Here the threshold is lowered to reach that."""

from contextlib import closing

import pytest

from fyke.database import scalar
from fyke.loading import scratch


@pytest.fixture(autouse=True)
def _low_threshold(monkeypatch):
    monkeypatch.setattr(scratch, "COMPRESS_ABOVE_BYTES", 10)


@pytest.mark.parametrize(("size", "is_in_a_file"), [(10, False), (11, True)])
def test_only_a_load_above_the_threshold_is_prepared_in_a_file(tmp_path, size, is_in_a_file):
    with closing(scratch.open_scratch(tmp_path, input_bytes=size)) as connection:
        path = scalar(connection, "select path from duckdb_databases() where database_name = current_database()")
    assert (path is not None) == is_in_a_file


def test_it_names_bad_rows_skips_and_replaces_as_any_other(desk):
    fish = "survey_id,effort_id,species,length_mm\nS,1,walleye,400\nS,2,walleye,{}\n"
    assert "row 3: found '4OO'" in desk.refused({"fish.csv": fish.format("4OO")})
    desk.load({"fish.csv": fish.format("4OO")}, "--skip-bad-rows")
    assert desk.select("length_mm") == [400]
    desk.load({"fish.csv": fish.format(410)}, "--replace")
    assert desk.select("length_mm, source_row") == [(400, 2), (410, 3)]

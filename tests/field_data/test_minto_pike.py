"""The check figures of ak-minto-pike-recapture."""

import pytest

from support.cli import run_fyke
from support.shared import FIELD_DATA, HAS_SHARED, needs_shared

pytestmark = needs_shared
FILES = (FIELD_DATA / "ak-minto-pike-recapture", "--mapping", "ak-minto-pike-recapture")
SURVEY = "minto-2025-march"


def add_records(records):
    if HAS_SHARED:
        records.load(*FILES, "--skip-bad-rows")


def test_impossible_dates_are_reported_by_row(workspace):
    run = run_fyke("load", *FILES, expect=1)
    lines = (run.stdout + run.stderr).splitlines()
    for row, date in [("1312", "6/31/2025"), ("1313", "6/32/2025"), ("1314", "6/33/2025")]:
        assert any(row in line.replace(",", "") and date in line for line in lines)


@pytest.mark.parametrize(
    ("size_class", "counts", "estimate", "se"),
    [("all", (1940, 1332, 44), 57495.73, 8235.95), ("legal", (1418, 364, 30), 16706.58, 2794.27)],
)
def test_chapman_estimate(warehouse, size_class, counts, estimate, se):
    row = warehouse.one("abundance", survey_id=SURVEY, size_class=size_class, method="chapman_seber")
    assert (row["n_marked"], row["n_examined"], row["n_recaptured"]) == counts
    assert (row["abundance"], row["abundance_se"]) == pytest.approx((estimate, se), abs=0.005)


def test_every_recapture_is_traced_to_its_tagging(warehouse):
    assert len(warehouse.rows("tag_history", survey_id=SURVEY, event="netting")) == 44
    assert not warehouse.rows("data_issues", survey_id=SURVEY, issue="one tag on two fish")

"""Utah's Moon Lake creel, from the untouched workbooks."""

import numpy as np
import pandas as pd
import pytest

from support.shared import FIELD_DATA, HAS_SHARED, needs_shared

pytestmark = needs_shared

FOLDER = FIELD_DATA / "ut-moon-lake-creel"
SURVEY = "moon-lake-creel"


def add_records(records):
    if HAS_SHARED:
        records.load(FOLDER, "--mapping", "ut-moon-lake-creel")


def test_angler_hours(warehouse):
    total = warehouse.one("creel_effort_totals", survey_id=SURVEY, scope="survey")
    assert total["angler_hours"] == pytest.approx(7644.4167, abs=5e-5)
    july = warehouse.one("creel_effort_totals", survey_id=SURVEY, label="2018-07")
    assert july["angler_hours"] == pytest.approx(1521.25)


def test_rows_loaded(warehouse):
    for table, total, expected in [
        ("creel_counts", "sum(count)", 468),
        ("creel_interviews", "sum(anglers)", 420),
        ("creel_catch", "sum(harvested) filter (species = 'rainbow trout')", 55),
        ("creel_fish", "count(*)", 105),
    ]:
        assert warehouse.value(f"select {total} from {table} where survey_id = ?", SURVEY) == expected


@pytest.mark.parametrize(("species", "column"), [("rainbow trout", "h_rbt"), ("tiger trout", "h_tg")])
def test_july_harvest_agrees_with_pandas(warehouse, species, column):
    trips = pd.read_excel(FOLDER / "test-moonlake-contact.xlsx", engine="calamine").query("month == 7")
    trips = trips.assign(hours=trips.num_ind * trips.ind_hrs).query("complete == 'C' or ind_hrs >= 1")
    expected = 0
    for day_type, effort in [("wd", 51.25 * 22), ("we", 43.75 * 9)]:
        own = trips[trips.dow == day_type]
        share = (own.complete == "C").mean()
        assert share > 0.2
        done, going = (own, own[:0]) if share >= 0.8 else (own[own.complete == "C"], own[own.complete != "C"])
        rate = (len(done) * done[column].sum() / done.hours.sum() + np.sum(going[column] / going.hours)) / len(own)
        expected += effort * rate
    row = warehouse.one("creel_harvest_totals", survey_id=SURVEY, label="2018-07", species=species)
    assert row["harvested"] == pytest.approx(expected)


def test_every_species_has_a_harvest(warehouse):
    rows = warehouse.rows("creel_harvest_totals", survey_id=SURVEY, scope="survey")
    assert len(rows) == 6
    assert {row["species"] for row in rows if row["harvested"] == 0} == {"cutthroat trout", "kokanee"}

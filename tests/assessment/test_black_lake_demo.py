"""What the demo shows of stock assessment."""

import pytest


def test_the_sturgeon_grid_is_bakers(demo):
    grid = demo.warehouse.rows("yield_per_recruit", survey_id="black-lake")
    assert {row["entry_age"] for row in grid} == set(range(1, 66))
    assert len(grid) == 65 * 11
    # His printed M of 0.098 gives 0.2% more than his 1,522 pounds.
    cell = demo.warehouse.one("yield_per_recruit", survey_id="black-lake", entry_age=22, f=0.026)
    assert cell["yield_lb"] == pytest.approx(1525.2, abs=0.05)


def test_the_sturgeon_catch_curve_and_allowable_catch(demo):
    curve = demo.warehouse.one("mortality", survey_id="black-lake", sex="all", method="catch_curve")
    assert curve["z"] == pytest.approx(0.102, abs=0.0005)
    assert demo.warehouse.one("allowable_catch", survey_id="black-lake")["allowable_catch"] == 77


def test_the_simulated_walleye_have_a_grid_and_a_place_on_it(demo):
    now = demo.warehouse.one("current_yield", survey_id="demo-spring", species="walleye")
    assert now["length_at_entry_in"] == pytest.approx(15)
    # The simulator's M is 0.25.
    assert now["m"] == pytest.approx(0.25, abs=0.08)


def test_marks_of_a_groups_earlier_years_are_no_data_issue(demo):
    assert demo.warehouse.query("select issue from data_issues where survey_id like 'black-lake%'") == []

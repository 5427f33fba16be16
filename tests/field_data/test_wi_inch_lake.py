import pytest
from pytest import approx

from support.shared import FIELD_DATA, HAS_SHARED, needs_shared, read_rows

pytestmark = needs_shared
OURS = "survey_id in ('inch-2007', 'inch-2008')"


def add_records(records):
    if HAS_SHARED:
        records.load(FIELD_DATA / "wi-inch-lake", "--mapping", "wi-inch-lake")


def test_rows(warehouse):
    tables = ("efforts where", "fish where in_catch and", "fish where not in_catch and")
    assert [warehouse.value(f"select count(*) from {table} {OURS}") for table in tables] == [103, 4894, 676]
    assert warehouse.value(f"select count(distinct fish_id) from ages where {OURS}") == 218


def test_the_subsample_adds_nothing_to_the_catch(warehouse):
    assert warehouse.value(f"select sum(total_catch) from catch_summary where {OURS} and species = 'bluegill'") == 3431


@pytest.mark.parametrize(("year", "catch", "n_nets", "rate"), [(2007, 1914, 21, 91.142857), (2008, 580, 22, 26.363636)])
def test_bluegill_per_fyke_net(warehouse, year, catch, n_nets, rate):
    row = warehouse.one("cpue", survey_id=f"inch-{year}", gear="fyke", species="bluegill")
    assert (row["total_catch"], row["n_efforts"], row["cpue"]) == approx((catch, n_nets, rate), abs=5e-7)


def test_each_fish_of_the_two_nets_with_no_effort_is_reported_by_row(warehouse):
    catch = read_rows(FIELD_DATA / "wi-inch-lake" / "InchLake1.csv")
    expected = [number for number, row in enumerate(catch, 2) if row["netID"] in ("24", "38")]
    issues = warehouse.rows("data_issues", source_file="InchLake1.csv", issue="fish with no effort")
    assert len(issues) == 260
    assert sorted(row["source_row"] for row in issues) == expected


def test_the_seven_repeated_tags_are_recaptures(warehouse):
    assert warehouse.query(f"select count(tag) as tags, count_if(is_recapture) as again from fish where {OURS}") == [
        {"tags": 199, "again": 7}
    ]

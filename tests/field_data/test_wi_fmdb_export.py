from pytest import approx

from support.shared import FIELD_DATA, HAS_SHARED, needs_shared

pytestmark = needs_shared
OURS = "survey_id in (select survey_id from surveys where source_file like 'FMDB%')"


def add_records(records):
    if HAS_SHARED:
        records.load(FIELD_DATA / "wi-fmdb-export", "--mapping", "wi-fmdb-export")


def test_rows(warehouse):
    surveys = f"select count(*) as n, count(distinct water_id) as waters from surveys where {OURS}"
    assert warehouse.query(surveys) == [{"n": 52, "waters": 27}]
    # Three of the 3,654 rows say that no fish were caught.
    fish = f"select count(*) as n, sum(count) as fish, count(age) as aged from fish where {OURS}"
    assert warehouse.query(fish) == [{"n": 3651, "fish": 5979, "aged": 42}]


def test_the_fyke_net_has_catches_and_no_rates(warehouse):
    rows = warehouse.query(f"select * from cpue where {OURS} and gear = 'FYKE NET'")
    catches = {row["species"]: row["total_catch"] for row in rows}
    assert sum(catches.values()) == 738
    assert [catches[species] for species in ("black crappie", "bluegill", "northern pike")] == [264, 244, 19]
    assert {(row["cpue"], row["status"]) for row in rows} == {(None, "amount of effort not recorded")}


def test_mean_length_is_of_the_measured_bluegill(warehouse):
    survey_id = warehouse.value(f"select survey_id from efforts where {OURS} and gear = 'FYKE NET'")
    row = warehouse.one("catch_summary", survey_id=survey_id, species="bluegill")
    assert (row["n_measured"], row["mean_length_in"]) == approx((114, 6.459649), abs=5e-7)

from pytest import approx

from support.shared import FIELD_DATA, HAS_SHARED, needs_shared

pytestmark = needs_shared
OURS = "survey_id in (select survey_id from surveys where source_file like 'snt%')"


def add_records(records):
    if HAS_SHARED:
        records.load(FIELD_DATA / "mi-status-trends", "--mapping", "mi-status-trends")


def test_rows(warehouse):
    counts = [warehouse.value(f"select count(*) from {table} where {OURS}") for table in ("efforts", "fish", "ages")]
    assert counts == [2333, 7653, 26_940]
    assert warehouse.value(f"select count(distinct survey_id) from efforts where {OURS}") == 505


def test_catches(warehouse):
    rows = warehouse.query(f"select species, sum(total_catch) as n from cpue where {OURS} group by all")
    catches = {row["species"]: row["n"] for row in rows}
    assert (len(catches), sum(catches.values())) == (8, 437_784)
    assert (catches["walleye"], catches["northern pike"]) == (7161, 11_804)


def test_lifts(warehouse):
    lifts = f"select sum(total_effort) from effort_summary where {OURS} and gear = ? and effort_unit = 'lift'"
    assert [warehouse.value(lifts, gear) for gear in ("IGNET", "LMFYKE", "TRAPNET")] == [2395, 5013, 2302]


def test_gill_net_walleye_over_all_surveys_has_its_zeros(warehouse):
    (row,) = warehouse.query(
        f"""select count(cpue) as n, avg(cpue) as mean, avg(nullif(cpue, 0)) as without_zeros,
            sum(total_catch) / sum(total_effort) as pooled
        from cpue where {OURS} and gear = 'IGNET' and species = 'walleye'"""
    )
    assert row == approx({"n": 463, "mean": 0.630293, "without_zeros": 1.747458, "pooled": 0.938205}, abs=5e-7)


def test_species_that_were_not_exported_are_not_zeros(warehouse):
    assert warehouse.value(f"select max(n_efforts_all_species) from effort_summary where {OURS}") == 0


def test_hubbard_lake(warehouse):
    row = warehouse.one("cpue", survey_id="2446", gear="IGNET", species="walleye")
    assert (row["total_catch"], row["total_effort"], row["cpue"], row["cpue_se"]) == (34, 17, 2, None)


def test_mean_length_of_age_four_bluegill(warehouse):
    assert warehouse.value(f"select avg(length_in) from ages where {OURS} and age = 4") == approx(5.870318, abs=5e-7)

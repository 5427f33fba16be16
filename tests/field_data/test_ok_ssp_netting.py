import numpy as np
import pytest
from pytest import approx
from scipy.optimize import curve_fit

from support.shared import FIELD_DATA, HAS_SHARED, needs_shared, read_rows

pytestmark = needs_shared
CANTON_WALLEYE = {"survey_id": "CANTON-2009-fall", "species": "walleye"}


def add_records(records):
    if HAS_SHARED:
        records.load(FIELD_DATA / "ok-ssp-netting", "--mapping", "ok-ssp-netting")


@pytest.mark.parametrize(
    ("survey_id", "n_rows"),
    # One of Black's 718 rows marks an empty net.
    [("CANTON-2009-fall", 3929), ("BLACK-2011-fall", 717), ("WFALLS-1982-fall", 265), ("CEDAR-2013-spring", 325)],
)
def test_sample_rows(warehouse, survey_id, n_rows):
    assert warehouse.value("select count(*) from fish where survey_id = ?", survey_id) == n_rows


def test_the_whole_age_file_loads(warehouse):
    assert warehouse.query(
        """select count(*) as n, count(distinct water_id) as lakes from ages join surveys using (survey_id)
        where ages.source_file = 'compiledagedata.csv'"""
    ) == [{"n": 69_407, "lakes": 128}]


def test_canton_walleye_cpue(warehouse):
    row = warehouse.one("cpue", **CANTON_WALLEYE)
    assert (row["n_efforts"], 24 * row["total_effort"], row["total_catch"]) == approx((45, 825, 368))
    assert row["cpue"] == approx(10.755556, abs=5e-7)


@pytest.mark.parametrize(
    ("species", "net_length", "n_nets", "rate"),
    [("walleye", 80, 30, 9.595322), ("walleye", 200, 15, 13.076023), ("hybrid striped bass", 80, 30, 4.116959)],
)
def test_canton_short_and_long_nets_keep_their_own_fish(warehouse, species, net_length, n_nets, rate):
    (row,) = warehouse.query(
        """select count(distinct effort_id) as n, sum(count / effort) filter (species = ?) as rates
        from efforts left join fish using (survey_id, effort_id)
        where survey_id = 'CANTON-2009-fall' and suffix(effort_id, ?)""",
        species,
        f"-{net_length}",
    )
    assert (row["n"], row["rates"] / row["n"]) == approx((n_nets, rate), abs=5e-7)


def test_black_crappie_cpue_counts_the_empty_net(warehouse):
    row = warehouse.one("cpue", survey_id="BLACK-2011-fall", species="white crappie")
    assert (row["n_efforts"], 24 * row["total_effort"], row["total_catch"]) == approx((20, 440, 715))
    assert (row["cpue"], row["cpue_se"]) == approx((39.0, 5.746380), abs=5e-7)


def test_seine_effort_is_area_and_electrofishing_effort_is_time(warehouse):
    seine, shocker = (warehouse.one("effort_summary", survey_id=id) for id in ("WFALLS-1982-fall", "CEDAR-2013-spring"))
    assert (seine["effort_unit"], seine["total_effort"]) == ("100_m2", approx(13 * 468 * 0.3048**2 / 100))
    assert (shocker["effort_unit"], shocker["total_effort"]) == ("hour", 5 * 15 / 60)
    assert warehouse.value("select sum(total_catch) from cpue where survey_id = 'WFALLS-1982-fall'") == 9004


def test_canton_walleye_ages_make_a_key_for_the_nets_catch(warehouse):
    ages = warehouse.rows("catch_at_age", **CANTON_WALLEYE, sex="all")
    assert {row["age"]: row["n_aged"] for row in ages} == dict(enumerate([26, 20, 53, 12, 21, 9, 6, 4, 2]))
    assert sum(row["catch"] for row in ages) == approx(368)
    assert sum(row["n_aged"] for row in warehouse.rows("age_length_key", **CANTON_WALLEYE, sex="all")) == 153


def test_canton_walleye_growth_matches_scipy(warehouse):
    ages, lengths = np.array(
        [
            (int(row["Age"]), int(row["TLmm"]))
            for row in read_rows(FIELD_DATA / "ok-ssp-netting" / "compiledagedata.csv")
            if (row["Lake.Code"], row["Year"], row["Species.Code"]) == ("CANTON", "2009", "112")
        ]
    ).T
    expected, _ = curve_fit(
        lambda age, linf, k, t0: linf * (1 - np.exp(-k * (age - t0))), ages, lengths, (600, 0.4, -1)
    )
    row = warehouse.one("growth", **CANTON_WALLEYE, sex="all", method="individual")
    assert [row["linf_mm"], row["k"], row["t0"]] == approx(list(expected), rel=1e-4)


@pytest.mark.parametrize(
    ("row", "issue", "detail"),
    [(1557, "length beyond the species' range", "2445 mm"), (2686, "weight far off for its length", "200 g at 26 mm")],
)
def test_cantons_faults_are_reported_by_row(warehouse, row, issue, detail):
    found = warehouse.one("data_issues", source_file="CANTON.2009.23.sampledata.csv", source_row=row, issue=issue)
    assert detail in found["detail"]

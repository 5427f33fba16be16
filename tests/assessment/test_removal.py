"""Removal and depletion."""

from fractions import Fraction
from itertools import count, product, takewhile
from math import exp, factorial, prod

import pytest

from support.shared import HAS_SHARED, PEER_VALUES, needs_shared, peer_values, read_rows

TROUT = "brook trout"
SMALL_SERIES = [
    catches
    for catches in (*product((0, 1, 2, 5, 12), repeat=3), *product((0, 1, 3, 9, 10), repeat=2))
    if sum(catch * (len(catches) + 1 - 2 * number) for number, catch in enumerate(catches, start=1)) > 0
]


def add_series(records, survey_id, catches, station=None, efforts=None, **columns):
    for number, catch in enumerate(catches, start=1):
        where = {"survey_id": survey_id, "effort_id": f"{station}-{number}"}
        run = {"pass": number, "effort": efforts[number - 1] if efforts else 1, "gear": "backpack"}
        run |= {name: values[number - 1] for name, values in columns.items()}
        records.add("efforts", run, station=station, **where)
        if int(catch):
            records.add("fish", species=TROUT, count=catch, **where)


def add_records(records):
    for name in ("small", "odd", "two-sites"):
        records.survey(f"removal-{name}", area_acres=10)
    for catches in SMALL_SERIES:
        add_series(records, "removal-small", catches, str(catches))
    add_series(records, "removal-odd", (100, 75, 240), "rising")
    add_series(records, "removal-odd", (0, 0, 0), "empty")
    add_series(records, "removal-odd", (7, 7, 7), "level")
    add_series(records, "removal-odd", (4, 2, 0), "emptied")
    add_series(records, "removal-odd", (9,), "single")
    add_series(records, "removal-odd", (1, 0), "lone")
    add_series(records, "removal-odd", (9, 4, 1), "gap", **{"pass": (1, 2, 4)})
    add_series(records, "removal-odd", (9, 4, 1), "failed", is_valid=(True, False, True))
    add_series(records, "removal-odd", (9, 4, 0), "unrecorded", species_recorded=("all", "all", "walleye"))
    add_series(records, "removal-odd", (90, 40, 10), "uneven", efforts=(4, 2, 1))
    for station in "ab":
        add_series(records, "removal-two-sites", (45, 11, 18, 8), station)
    records.survey("removal-pond", area_acres=10)
    add_series(records, "removal-pond", (400, 200, 100))
    if not HAS_SHARED:
        return
    for name in ("trout", "darter", "smallmouth"):
        records.survey(f"removal-{name}")
    for row in read_rows(PEER_VALUES / "brook_trout_removal.csv"):
        add_series(records, "removal-trout", [row[f"pass{n}"] for n in range(1, 5)], f"sample={row['sample']}")
    add_series(records, "removal-darter", [row["catch"] for row in read_rows(PEER_VALUES / "darter_removal.csv")])
    days = read_rows(PEER_VALUES / "smallmouth_little_silver.csv")
    add_series(records, "removal-smallmouth", [day["catch"] for day in days], efforts=[day["effort"] for day in days])


def by_site(warehouse, table, survey_id, method, column):
    return {row["site"] or "": row[column] for row in warehouse.rows(table, survey_id=survey_id, method=method)}


@needs_shared
@pytest.mark.parametrize("method", ["zippin", "carle_strub"])
@pytest.mark.parametrize(("case", "name"), [("removal_brook_trout", "trout"), ("removal_darter", "darter")])
def test_removal_matches_fsa(warehouse, case, name, method):
    for quantity, column in {"n": "abundance", "n_se": "abundance_se", "p": "capture_probability"}.items():
        found = by_site(warehouse, "removal_estimates", f"removal-{name}", method, column)
        assert found == peer_values(case, f"{method}_{quantity}")


@needs_shared
@pytest.mark.parametrize("method", ["leslie", "delury"])
def test_depletion_matches_fsa(warehouse, method):
    columns = {"n": "abundance", "n_se": "abundance_se", "q": "catchability", "q_se": "catchability_se"}
    for quantity, column in columns.items():
        found = by_site(warehouse, "depletion_estimates", "removal-smallmouth", method, column)
        assert found == peer_values("depletion_smallmouth", f"{method}_{quantity}")


def counted_up(method, catches):
    """The definition, in exact arithmetic, one fish at a time."""
    k, total = len(catches), sum(catches)
    earlier = sum((k - number) * catch for number, catch in enumerate(catches, start=1))
    for n in count(total):
        exposures = k * n - earlier
        if method == "zippin":
            rise = Fraction(2 * n + 1, 2 * (n - total) + 1) * Fraction(exposures - total, exposures) ** k
        else:
            rise = Fraction(n + 1, n - total + 1)
            rise *= prod(Fraction(exposures - total + 1 + j, exposures + 2 + j) for j in range(k))
        if rise < 1:
            return n


@pytest.mark.parametrize("method", ["zippin", "carle_strub"])
def test_halving_finds_the_least_whole_number(warehouse, method):
    expected = {str(catches): counted_up(method, catches) for catches in SMALL_SERIES}
    assert by_site(warehouse, "removal_estimates", "removal-small", method, "abundance") == expected


def likely_numbers(catches):
    """Every N whose likelihood, averaged over capture probabilities, is within exp(-3.8415 / 2) of the greatest."""
    k, total = len(catches), sum(catches)
    earlier = sum((k - number) * catch for number, catch in enumerate(catches, start=1))

    def likelihood(n):
        escapes = k * n - earlier - total
        return Fraction(
            prod(range(n - total + 1, n + 1)) * factorial(total), prod(range(escapes + 1, escapes + total + 2))
        )

    best = counted_up("carle_strub", catches)
    least = likelihood(best) * Fraction(exp(-3.841459 / 2))
    return [n for n in takewhile(lambda n: n < best or likelihood(n) >= least, count(total)) if likelihood(n) >= least]


def test_likelihood_limits_are_the_ends_of_the_likely_numbers(warehouse):
    rows = warehouse.rows("removal_estimates", survey_id="removal-small", method="carle_strub_likelihood")
    found = {row["site"]: (row["abundance"], row["abundance_lower"], row["abundance_upper"]) for row in rows}
    likely = {catches: likely_numbers(catches) for catches in SMALL_SERIES}
    assert found == {str(key): (counted_up("carle_strub", key), ns[0], ns[-1]) for key, ns in likely.items()}


def test_likelihood_limits_of_one_fish(warehouse):
    # Catches of 1 and 0 have a likelihood of 1 / (2 (2N - 1)). N = 3 has a fifth of the greatest, and 4 under 0.1465.
    row = warehouse.one(
        "removal_estimates", survey_id="removal-odd", site="lone", species=TROUT, method="carle_strub_likelihood"
    )
    assert (row["abundance"], row["abundance_lower"], row["abundance_upper"]) == (1, 1, 3)


@pytest.mark.parametrize(
    ("site", "reason"),
    [
        ("rising", "did not fall"),
        ("level", "did not fall"),
        ("empty", "no fish were caught"),
        ("single", "fewer than"),
        ("gap", "a pass is missing"),
        ("failed", "did not fish properly"),
        ("unrecorded", "not recorded in every pass"),
    ],
)
@pytest.mark.parametrize("table", ["removal_estimates", "depletion_estimates"])
def test_no_estimate_with_a_reason(warehouse, table, site, reason):
    rows = warehouse.rows(table, survey_id="removal-odd", site=site, species=TROUT)
    assert [(row["abundance"], row["abundance_lower"], reason in row["status"]) for row in rows] == [
        (None, None, True)
    ] * (3 if table == "removal_estimates" else 2)


def test_an_empty_last_pass_is_data(warehouse):
    row = warehouse.one("removal_estimates", survey_id="removal-odd", site="emptied", species=TROUT, method="zippin")
    assert (row["n_passes"], row["abundance"], row["abundance_lower"]) == (3, 6, 6)


def test_unequal_effort_is_flagged(warehouse):
    row = warehouse.one("removal_estimates", survey_id="removal-odd", site="uneven", species=TROUT, method="zippin")
    assert "effort differed" in row["status"]


def test_a_whole_water_has_a_density(warehouse):
    row = warehouse.one("abundance", survey_id="removal-pond", method="leslie")
    assert (row["abundance"], row["abundance_per_acre"]) == pytest.approx((800, 80))


def test_stations_add_up_but_are_not_the_whole_water(warehouse):
    row = warehouse.one("abundance", survey_id="removal-two-sites", method="zippin")
    assert (row["abundance"], row["abundance_se"]) == pytest.approx((2 * 91, 2**0.5 * 5.695272))
    assert (row["abundance_per_acre"], row["status"]) == (None, "the sampled sites only, not the whole water")


def test_a_site_without_an_estimate_leaves_no_total(warehouse):
    row = warehouse.one("abundance", survey_id="removal-odd", species=TROUT, method="zippin")
    assert row["abundance"] is None
    assert row["status"].startswith("at one site or more")

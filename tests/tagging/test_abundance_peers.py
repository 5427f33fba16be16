"""The R package FSA's two-sample and multiple-census results."""

from datetime import date, timedelta

import pytest

from support.marks import add_days, add_two_samples
from support.shared import HAS_SHARED, PEER_VALUES, needs_shared, peer_values, read_rows

pytestmark = needs_shared
LIMITS = ("poisson", "binomial")


def two_sample_cases():
    """(case, group, M, C, R)"""
    fish = [(row["first"] == "1", row["second"] == "1") for row in read_rows(PEER_VALUES / "bluegill_jewett.csv")]
    yield "petersen_bluegill", "", sum(a for a, _ in fish), sum(b for _, b in fish), sum(a and b for a, b in fish)
    for row in read_rows(PEER_VALUES / "muskellunge_wisconsin.csv"):
        yield (
            "petersen_muskellunge",
            f"lake={row['lake']}",
            *(int(row[n]) for n in ("marked", "examined", "recaptured")),
        )


def add_records(records):
    if not HAS_SHARED:
        return
    for case, group, *counts in two_sample_cases():
        for limits in LIMITS:
            survey = f"{case}{group}-{limits}"
            add_two_samples(records, survey, *counts)
            records.setting(survey, "chapman_minus_one", "yes")
            records.setting(survey, "single_census_limits", limits)
            records.setting(survey, "single_census_min_recaptures", 1)

    days = read_rows(PEER_VALUES / "pike_buckhorn.csv")
    for limits in ("poisson", "t"):
        survey = f"buckhorn-{limits}"
        add_days(records, survey, [])
        records.setting(survey, "schnabel_limits", limits)
        records.setting(survey, "schumacher_degrees_of_freedom", "days_minus_2")
        for day in days:
            caught, recaptured, released = (int(day[name]) for name in ("caught", "recaptured", "released_marked"))
            # The data do not say which fish were not released, and M is the same either way.
            dead_recaptures = min(caught - released, recaptured)
            dead_new = caught - released - dead_recaptures
            records.add(
                "fish",
                {"count": caught - recaptured - dead_new},
                {"count": dead_new, "fate": "dead"},
                {"count": recaptured - dead_recaptures, "is_recapture": True},
                {"count": dead_recaptures, "is_recapture": True, "fate": "dead"},
                survey_id=survey,
                species="walleye",
                is_clipped=True,
                date=date(2024, 4, 15) + timedelta(int(day["occasion"])),
            )


@pytest.mark.parametrize("limits", LIMITS)
@pytest.mark.parametrize(
    ("case", "method"),
    [("petersen_bluegill", "petersen"), ("petersen_bluegill", "chapman"), ("petersen_muskellunge", "chapman")],
)
def test_two_samples(warehouse, case, method, limits):
    quantities = {"n": "", "se": "_se", f"{limits}_lo": "_lower", f"{limits}_hi": "_upper"}
    for quantity, suffix in quantities.items():
        for group, expected in peer_values(case, f"{method}_{quantity}").items():
            row = warehouse.one("abundance", survey_id=f"{case}{group}-{limits}", size_class="all", method=method)
            assert row[f"abundance{suffix}"] == expected, (group, quantity)


@pytest.mark.parametrize(
    ("method", "limits", "estimate", "interval"),
    [
        ("schnabel", "poisson", "schnabel_n", "schnabel_poisson"),
        ("schnabel", "t", "schnabel_n", "schnabel_t"),
        ("schnabel_chapman", "poisson", "schnabel_plus1_n", "schnabel_plus1_poisson"),
        ("schnabel_chapman", "t", "schnabel_plus1_n", "schnabel_plus1_t"),
        ("schumacher_eschmeyer", "t", "schumacher_n", "schumacher"),
    ],
)
def test_multiple_census(warehouse, method, limits, estimate, interval):
    row = warehouse.one("abundance", survey_id=f"buckhorn-{limits}", size_class="all", method=method)
    assert [row["abundance"], row["abundance_lower"], row["abundance_upper"]] == [
        peer_values("multiple_census_pike", name)[""] for name in (estimate, f"{interval}_lo", f"{interval}_hi")
    ]

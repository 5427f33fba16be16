"""Matching returns to tags, and the exploitation that follows, in cases small enough to work by hand."""

import math

import pytest

from support.marks import add_fish, add_later_survey, add_tagged


def add_returns(records, survey, *rows, **common):
    records.add("tag_returns", *rows, **{"survey_id": survey, "date": "2024-07-01", "fate": "kept", **common})


def add_study(records, survey, tags=range(100), **fish):
    records.survey(survey)
    add_tagged(records, survey, tags, tag_reward=10, **fish)


def add_records(records):
    add_study(records, "re-once")
    add_returns(
        records,
        "re-once",
        {"tag": 0},
        {"tag": 0, "date": "2024-07-03"},
        {"tag": 1},
        {"tag": 1, "reported_by": "clerk"},
        {"tag": 2, "date": "2024-07-02"},
        {"tag": 4, "fate": "released", "date": "2024-06-01"},
        {"tag": 4},
        {"tag": 5, "fate": "released"},
        {"tag": 5, "fate": "released"},
        {"tag": 6, "date": "2025-04-15"},
        {"tag": 7, "date": "2025-04-16"},
    )
    add_fish(
        records, add_later_survey(records, "re-once"), {"tag": 2}, {"tag": 3}, table="creel_fish", date="2024-07-01"
    )

    add_study(records, "re-odd")
    add_tagged(records, "re-odd", [9], length_in=22)
    add_fish(
        records,
        "re-odd",
        {"tag": 1, "species": "northern pike"},
        {"tag": 2, "length_in": 16},
        {"tag": 3, "fate": "dead"},
        {"tag": "stray"},
        is_recapture=True,
        date="2024-04-16",
    )
    add_returns(records, "re-odd", {"tag": 3}, {"tag": 4, "date": "2024-04-01"}, {"tag": "nobody"}, {"tag": 5})

    for survey in ("re-north", "re-south"):
        add_study(records, survey, [f"reused-{number}" for number in range(10)])
    records.survey("re-north-2023", "2023-04-15", water_id="re-north")
    add_tagged(records, "re-north-2023", ["reused-1", "reused-2"], date="2023-04-15", tag_reward=10)
    add_returns(
        records,
        None,
        {"tag": "reused-1", "water_id": "re-north"},
        {"tag": "reused-2", "water_id": "re-north", "date": "2023-08-01"},
        {"tag": "reused-3"},
        {"tag": "reused-4", "survey_id": "re-south"},
    )

    add_study(records, "re-retagged")
    add_fish(records, "re-retagged", tag=0, replacement_tag="b", is_recapture=True, date="2024-04-16")
    add_fish(records, "re-retagged", tag="b", replacement_tag="c", is_recapture=True, date="2024-04-17")
    add_returns(records, "re-retagged", tag="c")

    for survey in ("re-assumed", "re-seen"):
        add_study(records, survey, age=3 if survey == "re-seen" else None)
        records.setting(survey, "assumed_tag_loss", 0.5)
        add_returns(records, survey, *({"tag": tag} for tag in range(20)))
    seen = [{"tag": tag} for tag in range(8)] + [{"is_clipped": True, "count": 2}]
    add_fish(records, add_later_survey(records, "re-seen"), *seen, table="creel_fish", date="2024-07-01")
    for age, count in [(4, 50), (5, 25)]:
        add_fish(records, "re-seen", age=age, count=count, length_in=age + 20)

    add_study(records, "re-uneven", age=3)
    add_returns(records, "re-uneven", *({"tag": tag} for tag in range(20)))
    for age, count in [(4, 50), (5, 25), (6, 12), (7, 6), (8, 3), (12, 1)]:
        add_fish(records, "re-uneven", age=age, count=count, length_in=age + 20)

    add_study(records, "re-eager")
    add_tagged(records, "re-eager", range(100, 110), tag_reward=0)
    add_returns(records, "re-eager", *({"tag": tag} for tag in (0, 1, 2, 3, 4, 100)))

    add_study(records, "re-same-day")
    add_returns(records, "re-same-day", {"tag": 1}, {"tag": 1, "fate": "released"})

    add_study(records, "re-harvest")
    creel = add_later_survey(records, "re-harvest")
    add_fish(records, creel, *({"tag": n} for n in range(10)), {"count": 40}, table="creel_fish", date="2024-07-01")
    add_returns(records, "re-harvest", {"tag": 20, "date": "2024-10-01"}, {"tag": 21, "date": "2024-07-05"})
    for year in (2024, 2025):
        where = {"survey_id": creel, "period": year}
        records.add("creel_periods", where, start_date=f"{year}-07-01", end_date=f"{year}-07-31", fishing_hours=12)
        records.add("creel_period_estimates", where, measure="harvested", species="walleye", estimate=110, se=11)

    add_study(records, "re-silent")
    add_study(records, "re-none-kept")
    add_returns(records, "re-none-kept", tag=1, fate="released")

    records.survey("re-unnumbered")
    rewards = [10] * 4 + [0] * 6
    add_fish(records, "re-unnumbered", *({"fish_id": n, "tag_reward": reward} for n, reward in enumerate(rewards)))
    add_returns(records, "re-unnumbered", {"fish_id": 0}, {"fish_id": 9})

    records.survey("re-double")
    add_fish(records, "re-double", *({"tag": f"a{n}", "second_tag": f"b{n}"} for n in range(20)))
    both = ({"tag": f"a{n}", "second_tag": f"b{n}"} for n in range(4))
    add_returns(records, "re-double", *both, {"tag": "a4"}, {"tag": "b5"})

    records.survey("re-lengths")
    for inches, count in [(18, 120), (19, 60), (20, 50), (21, 100), (22, 30)]:
        add_tagged(records, "re-lengths", [f"{inches}-{n}" for n in range(count)], length_in=inches, tag_reward=10)
    add_returns(records, "re-lengths", {"tag": "19-1"}, {"tag": "20-1"}, {"tag": "20-2", "fate": "released"})


def exploitation(warehouse, survey, method="reward_tags"):
    return warehouse.one("exploitation", survey_id=survey, species="walleye", method=method)


def test_each_kept_fish_counts_once_and_only_within_a_year(warehouse):
    # Tags 0 to 4 and 6. Only the clerk saw 3, 5 was released, and 7 came on day 366.
    assert exploitation(warehouse, "re-once")["exploitation"] == pytest.approx(0.06)
    rates = warehouse.one("tag_return_rates", survey_id="re-once")
    assert (rates["n_reward_clerk_only"], rates["n_kept_reported"], rates["n_reward_released"]) == (1, 5, 2)
    assert (rates["reward_return_rate"], rates["release_rate"]) == pytest.approx((0.06, 2 / 8))


def test_a_repeat_by_anglers_is_an_issue_and_one_by_the_clerk_is_not(warehouse):
    issues = warehouse.rows("data_issues", survey_id="re-once", issue="tag reported twice")
    assert [issue["detail"].split()[4] for issue in issues] == ["0", "5"]


def test_history_follows_a_fish(warehouse):
    history = warehouse.rows("tag_history", survey_id="re-once", tag="4")
    assert [(row["event"], row["fate"], row["days_at_large"]) for row in history] == [
        ("tagging", "released", 0),
        ("angler", "released", 47),
        ("angler", "kept", 77),
    ]


@pytest.mark.parametrize(
    ("issue", "table", "n_rows"),
    [
        ("one tag on two fish", "fish", 2),
        ("recapture of another species", "fish", 1),
        ("recapture much shorter", "fish", 1),
        ("recapture matches no tag", "fish", 1),
        ("recapture after death", "tag_returns", 1),
        ("recapture before tagging", "tag_returns", 1),
        ("return matches no tag", "tag_returns", 1),
    ],
)
def test_odd_rows_are_issues_with_their_source(warehouse, issue, table, n_rows):
    rows = warehouse.rows("data_issues", survey_id="re-odd", issue=issue)
    assert [(row["table_name"], row["source_row"] > 1, bool(row["detail"])) for row in rows] == [
        (table, True, True)
    ] * n_rows


def test_impossible_returns_are_not_counted(warehouse):
    assert exploitation(warehouse, "re-odd")["exploitation"] == pytest.approx(1 / 99)


def test_reused_numbers_do_not_cross_lakes_or_years(warehouse):
    found = warehouse.query("select tag, survey_id, status from tag_returns where tag like 'reused-%' order by tag")
    assert [(row["survey_id"], row["status"]) for row in found] == [
        ("re-north", "ok"),
        ("re-north-2023", "ok"),
        (None, "tag used in several waters"),
        ("re-south", "ok"),
    ]


def test_replacement_tags_lead_back_to_the_first(warehouse):
    assert len(warehouse.rows("tag_history", survey_id="re-retagged", tag="0")) == 4
    assert exploitation(warehouse, "re-retagged")["exploitation"] == pytest.approx(0.01)


def test_assumed_tag_loss_applies_only_where_none_was_seen(warehouse):
    assumed, seen = exploitation(warehouse, "re-assumed"), exploitation(warehouse, "re-seen")
    assert (assumed["exploitation"], seen["exploitation"]) == pytest.approx((0.2 / 0.5, 0.2 / 0.8))
    # Wilson's limits for 20 of 100 are 0.1334 and 0.2888.
    assert (assumed["exploitation_lower"], assumed["exploitation_upper"]) == pytest.approx((0.2668, 0.5776), abs=1e-4)
    assert warehouse.one("tag_loss", survey_id="re-seen", stage="year")["tag_loss_se"] == pytest.approx(0.016**0.5)
    assert seen["exploitation_se"] == pytest.approx(0.25 * math.hypot(0.04 / 0.2, 0.016**0.5 / 0.8))


def test_fishing_and_natural_mortality(warehouse):
    row = exploitation(warehouse, "re-seen")
    z = math.log(2)  # ages 3 to 5 hold 100, 50 and 25
    f = 0.25 * z / 0.5
    assert (row["f"], row["m"], row["f_discrete"]) == pytest.approx((f, z - f, -math.log(0.75)))
    unaged = exploitation(warehouse, "re-assumed")
    assert (unaged["f"], unaged["status"], unaged["f_status"]) == (None, "ok", "no catch curve, so no F or M")


def test_fishing_and_natural_mortality_from_the_key_adjusted_z(warehouse):
    row = exploitation(warehouse, "re-uneven")
    total = warehouse.one("mortality", survey_id="re-uneven", sex="all", method="key_adjusted")
    z, u = total["z"], 0.2
    assert z != pytest.approx(row["z"], rel=0.02), "the two methods must differ for this to be a test"

    def f(u, z):
        return u * z / (1 - math.exp(-z))

    assert (row["z_key_adjusted"], row["f_key_adjusted"]) == pytest.approx((z, f(u, z)))
    assert (row["m_key_adjusted"], row["f_key_adjusted_status"]) == (pytest.approx(z - f(u, z)), "ok")
    slope = (f(u, z + 1e-6) - f(u, z - 1e-6)) / 2e-6
    assert row["m_key_adjusted_se"] == pytest.approx(math.hypot(f(0.04, z), (1 - slope) * total["z_se"]))
    # Wilson's limits for 20 of 100 are 0.1334 and 0.2888. The upper one raises F and lowers M.
    up, down = total["z_upper"] - z, z - total["z_lower"]
    assert row["f_key_adjusted_upper"] == pytest.approx(f(u, z) + math.hypot(f(0.0888, z), slope * up), abs=2e-4)
    least_m = z - f(u, z) - math.hypot(f(0.0888, z), (1 - slope) * down)
    assert row["m_key_adjusted_lower"] == pytest.approx(least_m, abs=2e-4)
    unaged = exploitation(warehouse, "re-assumed")
    assert (unaged["m_key_adjusted"], unaged["m_key_adjusted_lower"]) == (None, None)
    assert unaged["f_key_adjusted_status"] == "no catch curve, so no F or M"


def test_a_reporting_rate_over_one_is_flagged_not_capped(warehouse):
    row = warehouse.one("tag_return_rates", survey_id="re-eager")
    assert row["reporting_rate"] == pytest.approx((1 / 10) / (5 / 100))
    assert row["status"].startswith("reporting rate over 100%")


def test_no_returns_at_all_is_unknown_and_none_kept_is_zero(warehouse):
    silent, none_kept = exploitation(warehouse, "re-silent"), exploitation(warehouse, "re-none-kept")
    assert (silent["exploitation"], silent["status"]) == (None, "no tag returns")
    assert (none_kept["exploitation"], none_kept["exploitation_upper"]) == pytest.approx((0, 0.037), abs=1e-4)


def test_no_creel_survey_gives_no_harvest_estimate(warehouse):
    row = exploitation(warehouse, "re-once", "harvest_over_single_census")
    assert (row["exploitation"], row["status"]) == (None, "no creel survey in the year after marking")


def test_tags_without_numbers_link_by_fish_id(warehouse):
    assert exploitation(warehouse, "re-unnumbered")["exploitation"] == pytest.approx(1 / 4)
    assert exploitation(warehouse, "re-unnumbered", "all_tags")["exploitation"] == pytest.approx(2 / 10)


def test_double_tags_show_the_loss_of_one_tag(warehouse):
    row = warehouse.one("tag_loss", survey_id="re-double", stage="double_tags")
    assert (row["n_first_only"], row["n_second_only"], row["tag_loss"]) == (1, 1, pytest.approx(2 / (2 + 2 * 4)))


def test_length_groups_are_pooled_up_to_100_tagged(warehouse):
    groups = warehouse.rows("tag_returns_by_length", survey_id="re-lengths")
    assert [(row["length_from_in"], row["length_below_in"], row["n_tagged"]) for row in groups] == [
        (18, 19, 120),
        (19, 21, 110),
        (21, 23, 130),
    ]
    assert (groups[1]["exploitation"], groups[1]["release_rate"]) == pytest.approx((2 / 110, 1 / 3))


def test_a_fish_may_be_released_and_then_kept_on_one_day(warehouse):
    history = warehouse.rows("tag_history", survey_id="re-same-day", tag="1", is_counted=True)
    assert [row["fate"] for row in history] == ["released", "released", "kept"]
    assert not warehouse.rows("data_issues", survey_id="re-same-day", issue="recapture after death")


def test_harvest_is_that_of_the_year_after_marking(warehouse):
    row = exploitation(warehouse, "re-harvest", "harvest_over_petersen")
    assert (row["abundance"], row["exploitation"]) == pytest.approx((100 * 50 / 10, 110 / 500))
    assert row["exploitation_se"] == pytest.approx(0.22 * (0.1**2 + 40 / (50 * 10)) ** 0.5)
    # One of the twelve tagged fish kept came in October, when there was no clerk.
    assert warehouse.one("harvest_after_marking", survey_id="re-harvest")["full_year_harvest"] == pytest.approx(120)

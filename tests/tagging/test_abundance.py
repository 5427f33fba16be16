"""Abundance in cases small enough to work by hand."""

import math

import pytest

from support.marks import add_days, add_fish, add_later_survey, add_tagged, add_two_samples


def add_creel_study(records, survey):
    """99 legal fish tagged and 33 sublegal males clipped by May 5, and a clerk's sample from May to January."""
    records.survey(survey, end_date="2024-05-05", area_acres=100)
    records.setting(survey, "legal_length_in", 15)
    add_tagged(records, survey, range(99))
    add_fish(records, survey, {"count": 33, "sex": "male", "is_clipped": True}, {"count": 50}, length_in=13)
    add_fish(
        records,
        add_later_survey(records, survey),
        *({"date": "2024-06-10", "tag": tag, "length_in": 20} for tag in range(3)),
        {"date": "2024-06-10", "is_recapture": True, "is_clipped": True, "length_in": 19},
        {"date": "2024-07-10", "is_recapture": True, "is_clipped": True, "length_in": 15.1},
        {"date": "2024-05-20", "length_in": 15.0, "count": 10},
        {"date": "2024-06-10", "length_in": 15.1, "count": 2},
        {"date": "2024-06-10", "length_in": 15.2, "count": 20},
        {"date": "2025-01-10", "length_in": 16.1, "count": 4},
        {"date": "2025-01-10", "length_in": 16.2, "count": 15},
        {"date": "2025-01-10", "length_in": 18, "count": 500, "checked_for_marks": False},
        {"date": "2024-02-10", "length_in": 18, "count": 500},
        table="creel_fish",
    )


def add_records(records):
    add_two_samples(records, "ab-few", 200, 50, 3, area_acres=10)
    add_two_samples(records, "ab-symmetric", 200, 50, 3)
    records.setting("ab-symmetric", "single_census_limits", "symmetric")
    add_two_samples(records, "ab-two", 200, 50, 2)
    add_two_samples(records, "ab-excess", 5, 20, 8)
    add_two_samples(records, "ab-all-marked", 10, 5, 5)
    add_days(records, "ab-excess-days", [(5, 0), (28, 8)])
    add_days(records, "ab-days", [(50, 0), (50, 1), (50, 4)])
    add_days(records, "ab-days-fsa", [(50, 0), (50, 1), (50, 4)])
    records.setting("ab-days-fsa", "schumacher_degrees_of_freedom", "days_minus_2")
    add_days(records, "ab-two-days", [(50, 0), (50, 10)])
    add_days(records, "ab-undated", [(50, 0), (50, 10), (50, 15)])
    add_fish(records, "ab-undated", count=9, is_clipped=True, date=None)

    add_creel_study(records, "ab-unaged")
    add_creel_study(records, "ab-aged")
    for age, length in [(3, 12.0), (4, 14.5), (5, 15.7), (6, 16.3)]:
        records.add("ages", survey_id="ab-aged", species="walleye", age=age, length_in=length)
    add_fish(records, "ab-aged", *({"length_in": n, "fate": "dead"} for n in (12.0, 14.5, 15.7, 16.3)))
    add_creel_study(records, "ab-given")
    records.setting("ab-given", "monthly_growth_in", 0.2)
    add_creel_study(records, "ab-pooled")
    records.setting("ab-pooled", "monthly_growth_in", 0.2)
    records.survey("ab-pooled-nets", "2024-06-20", water_id="ab-pooled", marking_survey_id="ab-pooled")
    add_fish(
        records,
        "ab-pooled-nets",
        {"length_in": 20, "is_recapture": True, "tag": 50},
        {"length_in": 20, "count": 9},
        {"length_in": 10, "count": 9},
        {"count": 10},
        date="2024-06-20",
    )

    add_creel_study(records, "ab-alike")
    records.setting("ab-alike", "monthly_growth_in", 0.2)
    add_tagged(records, "ab-alike", [100], length_in=15)
    add_fish(
        records, "ab-alike-later", {"tag": 100, "length_in": 16}, {"tag": 9}, table="creel_fish", date="2025-01-10"
    )

    records.survey("ab-unlinked")
    add_tagged(records, "ab-unlinked", range(20))
    records.survey("ab-unlinked-creel", "2024-06-01", water_id="ab-unlinked")
    add_fish(records, "ab-unlinked-creel", {"tag": 1}, {"is_clipped": True}, table="creel_fish", date="2024-06-01")

    add_days(records, "ab-found-dead", [(50, 0), (50, 10)])
    add_fish(records, "ab-found-dead", count=5, is_recapture=True, fate="dead", in_catch=False)

    records.survey("ab-losses")
    records.setting("ab-losses", "legal_length_in", 15)
    add_tagged(records, "ab-losses", range(20))
    add_fish(records, "ab-losses", {"count": 10, "length_in": 12, "is_clipped": True}, {"tag": 20, "fate": "dead"})
    add_fish(records, "ab-losses", tag=5, is_recapture=True, length_in=20)
    add_fish(
        records,
        "ab-losses",
        {"tag": 1, "fate": "dead", "length_in": 20},
        {"length_in": 20},
        {"length_in": 20, "replacement_tag": "new"},
        {"length_in": 12},
        {"tag": 2, "length_in": 14.5},
        is_recapture=True,
        is_clipped=True,
        date="2024-04-16",
    )

    for survey in ("ab-fork", "ab-old-tags"):
        records.survey(survey)
    records.setting("ab-fork", "legal_length_in", 15)
    add_tagged(records, "ab-fork", range(20), length_type="fork")
    recaptures = ({"tag": tag, "is_recapture": True} for tag in range(5))
    add_fish(records, "ab-fork", *recaptures, {"count": 15}, length_in=20, length_type="fork", date="2024-04-16")

    records.survey("ab-old-tags-2023", "2023-04-15", water_id="ab-old-tags")
    add_tagged(records, "ab-old-tags-2023", range(20), date="2023-04-15")
    add_tagged(records, "ab-old-tags", range(10, 30))
    add_fish(records, "ab-old-tags", *({"tag": tag} for tag in range(5, 15)), is_recapture=True, date="2024-04-16")


def estimate(warehouse, survey, method="chapman", size_class="all"):
    return warehouse.one("abundance", survey_id=survey, method=method, size_class=size_class)


def counts(row):
    return row["n_marked"], row["n_examined"], row["n_recaptured"]


def test_three_recaptures_get_poisson_limits_and_are_marked_unreliable(warehouse):
    row = estimate(warehouse, "ab-few")
    assert row["abundance"] == 201 * 51 / 4
    # Tables give 0.6187 and 8.7673 as the limits of a count of 3.
    assert (row["abundance_lower"], row["abundance_upper"]) == pytest.approx((10251 / 9.7673, 10251 / 1.6187), rel=1e-4)
    assert row["cv"] == pytest.approx((47 / 51 / 5) ** 0.5)
    assert (row["is_reliable"], row["status"]) == (False, "unreliable: CV over 0.40")
    assert (row["abundance_per_acre"], row["abundance_per_ha"]) == pytest.approx((256.275, 633.269), abs=1e-3)


def test_estimates_go_under_the_marking_survey(warehouse):
    assert not warehouse.rows("abundance", survey_id="ab-few-later")


def test_a_symmetric_limit_is_never_below_the_fish_marked(warehouse):
    assert estimate(warehouse, "ab-symmetric")["abundance_lower"] >= 200


@pytest.mark.parametrize(
    ("survey", "method", "size_class", "reason"),
    [
        ("ab-two", "chapman", "all", "fewer than 3 recaptures"),
        ("ab-two", "schumacher_eschmeyer", "all", "fewer than 4 recaptures"),
        ("ab-few", "chapman", "legal", "no legal length is set"),
        ("ab-few", "schnabel", "adult", "no legal length is set"),
        ("ab-days", "chapman", "all", "no recapture sample"),
        ("ab-excess", "chapman", "all", "more recaptures than marks"),
        ("ab-excess-days", "schumacher_eschmeyer", "all", "more recaptures than marks"),
        ("ab-undated", "schnabel", "all", "some fish have no date"),
        ("ab-fork", "schnabel", "legal", "no total lengths to judge size by"),
    ],
)
def test_no_estimate_has_a_reason(warehouse, survey, method, size_class, reason):
    row = estimate(warehouse, survey, method, size_class)
    assert (row["abundance"], row["abundance_lower"], row["abundance_upper"], row["status"]) == (
        None,
        None,
        None,
        reason,
    )


@pytest.mark.parametrize("survey", ["ab-excess", "ab-excess-days"])
def test_more_recaptures_than_marks_is_a_data_issue(warehouse, survey):
    assert warehouse.one("data_issues", survey_id=survey, issue="more recaptures than marks")


def test_schumacher_eschmeyer_upper_limit_depends_on_the_degrees_of_freedom(warehouse):
    reports, fsa = (estimate(warehouse, survey, "schumacher_eschmeyer") for survey in ("ab-days", "ab-days-fsa"))
    assert reports["abundance"] == fsa["abundance"] == pytest.approx(615050 / 446)
    assert reports["abundance_upper"] == pytest.approx(4434, abs=0.5)
    assert fsa["abundance_upper"] is None
    assert fsa["status"].startswith("no upper limit")


@pytest.mark.parametrize(
    ("survey", "method", "abundance"), [("ab-two-days", "schumacher_eschmeyer", 250), ("ab-all-marked", "chapman", 11)]
)
def test_a_variance_that_is_zero_by_construction_is_not_reported(warehouse, survey, method, abundance):
    row = estimate(warehouse, survey, method)
    assert (row["abundance"], row["abundance_se"], row["is_reliable"]) == (pytest.approx(abundance), None, False)


@pytest.mark.parametrize("survey", ["ab-aged", "ab-given"])
def test_recruits_come_out_month_by_month(warehouse, survey):
    row = estimate(warehouse, survey, size_class="legal")
    # 1.2 inches a year is 0.2 a month: out go June's 15.1, July's clipped 15.1 and January's 16.1.
    assert (row["monthly_growth_in"], row["n_recruits_removed"]) == (0.2, 7)
    assert counts(row) == (99, 49, 4)
    assert (row["abundance"], row["status"]) == (1000, "ok")


def test_seber_holds_tagged_fish_to_the_length_rule_too(warehouse):
    reports, alike = (estimate(warehouse, "ab-alike", method, "legal") for method in ("chapman", "chapman_seber"))
    assert counts(reports) == (100, 51, 6)
    # January's tagged 16.0 is under 16.2, so 4 of the 5 measured recaptures stay, and as much of the unmeasured one.
    assert (*counts(alike), alike["n_recruits_removed"]) == pytest.approx((100, 45 + 4.8, 4.8, 8.2))
    assert alike["abundance"] == pytest.approx(101 * 50.8 / 5.8 - 1)


def test_without_ages_the_estimate_is_unadjusted_and_says_so(warehouse):
    row = estimate(warehouse, "ab-unaged", size_class="legal")
    assert counts(row) == (99, 56, 5)
    assert row["status"] == "not adjusted for recruitment: no ages to judge growth by"


def test_adults_are_legal_fish_raised_by_the_sexed_sublegal_ones(warehouse):
    assert estimate(warehouse, "ab-given", size_class="adult")["abundance"] == pytest.approx(1000 * 132 / 99)


def test_seber_variance_of_adults_includes_the_expansion(warehouse):
    row = estimate(warehouse, "ab-given", "chapman_seber", "adult")
    legal_variance = 100 * 50 * 95 * 45 / (25 * 6)
    assert row["cv"] ** 2 == pytest.approx(legal_variance / 999**2 + 0.25 / (0.75 * 132))


def test_a_creel_sample_does_not_speak_for_all_sizes(warehouse):
    assert "only fish of legal size" in estimate(warehouse, "ab-given")["status"]


def test_creel_and_later_netting_pool_and_unmeasured_fish_are_shared_out(warehouse):
    assert counts(estimate(warehouse, "ab-pooled", size_class="legal")) == (99, 49 + 1 + 9 + 5, 5)


def test_marks_are_net_of_deaths_and_of_lost_tags_not_replaced(warehouse):
    assert estimate(warehouse, "ab-losses", size_class="legal")["n_marked"] == 20 - 1 - 1
    assert estimate(warehouse, "ab-losses")["n_marked"] == 30 - 1 - 1
    first, second = warehouse.rows("marking_days", survey_id="ab-losses", size_class="legal")
    assert first["n_recaptured"] == 0, "a fish tagged that day was not at large that morning"
    assert (second["n_at_large"], second["n_recaptured"], second["n_tags_lost"]) == (20, 4, 2)
    assert warehouse.one("tag_loss", survey_id="ab-losses", stage="marking")["tag_loss"] == pytest.approx(2 / 5)


def test_fork_lengths_still_give_an_estimate_of_all_fish(warehouse):
    assert estimate(warehouse, "ab-fork", "schnabel")["abundance"] == pytest.approx(20 * 20 / 5)


def test_last_years_tags_are_not_this_years_marks(warehouse):
    assert counts(estimate(warehouse, "ab-old-tags", "schnabel")) == (20, 30, 5)


def test_a_survey_that_forgot_its_marking_survey_is_a_data_issue(warehouse):
    issue = warehouse.one("data_issues", survey_id="ab-unlinked-creel", issue="recaptures without marks")
    assert issue["detail"].startswith("2 came in marked")


def test_marked_fish_found_dead_leave_the_marks_and_are_not_recaptures(warehouse):
    assert estimate(warehouse, "ab-found-dead", "schnabel")["abundance"] == pytest.approx(50 * 45 / 10)


def test_seber_limits_add_a_half_to_each_count(warehouse):
    row = estimate(warehouse, "ab-few", "chapman_seber")
    middle, spread = 200.5 * 50.5 / 3.5, math.exp(1.959964 * (197.5 * 47.5 / (200.5 * 50.5 * 3.5)) ** 0.5)
    assert (row["abundance_lower"], row["abundance_upper"]) == pytest.approx((middle / spread, middle * spread))

"""Jolly-Seber, and Chapman estimates from the marks of several years."""

import math

import pytest

from support.shared import HAS_SHARED, PEER_VALUES, needs_shared, peer_values, read_rows

SPECIES = "cutthroat trout"


def add_years(records, group_id, years):
    records.add("waters", water_id=group_id)
    for year in years:
        records.survey(f"{group_id}-{year}", f"{year}-05-01", group_id)
        records.add("survey_groups", group_id=group_id, survey_id=f"{group_id}-{year}")


def add_fish(records, group_id, year, **columns):
    records.add("fish", survey_id=f"{group_id}-{year}", species=SPECIES, **columns)


def add_histories(records, group_id, histories, years=None, flags_recaptures=True):
    """A history has a 1 for each year in which the fish was caught."""
    years = years or range(2001, 2001 + len(histories[0]))
    add_years(records, group_id, years)
    for tag, history in enumerate(histories):
        for index, year in enumerate(years):
            if history[index] == "1":
                add_fish(records, group_id, year, tag=tag, is_recapture=flags_recaptures and "1" in history[:index])


HAND = ["111"] * 4 + ["101"] * 3 + ["110"] * 5 + ["100"] * 18 + ["011"] * 5 + ["010"] * 5 + ["001"] * 9


def add_records(records):
    add_histories(records, "open-hand", HAND)
    add_histories(records, "open-unflagged", HAND, years=(2001, 2003, 2004), flags_recaptures=False)
    add_fish(records, "open-hand", 2002, tag=0, is_recapture=True)
    add_histories(records, "open-unseen", ["110"] * 3 + ["101"] * 2 + ["100"] * 20 + ["010"] * 4)
    add_histories(records, "open-over", ["111"] + ["110"] + ["101"] * 4 + ["100"] * 4 + ["010"] * 2)
    add_histories(records, "open-none-missed", ["111", "100"] + ["010"] * 8)
    add_histories(records, "open-two-years", ["11", "10", "01"])

    records.survey("open-one-survey", "2001-05-01")
    for tag, history in enumerate(HAND):
        for index, date in enumerate(("2001-05-01", "2002-04-20", "2003-04-25")):
            if history[index] == "1":
                fish = {"tag": tag, "date": date, "is_recapture": "1" in history[:index]}
                records.add("fish", fish, survey_id="open-one-survey", species=SPECIES)

    add_years(records, "open-retagged", (2001, 2002, 2003))
    add_fish(records, "open-retagged", 2001, tag="A")
    add_fish(records, "open-retagged", 2002, tag="A", is_recapture=True, replacement_tag="B")
    add_fish(records, "open-retagged", 2003, tag="B", is_recapture=True)

    for name in ("open-cohorts", "open-no-mortality", "open-clips"):
        add_years(records, name, (2001, 2002, 2003))
        records.setting(name, "legal_length_mm", 300)
        records.setting(name, "assumed_annual_growth_mm", 30)
        for length, count in ((320, 40), (250, 10), (200, 7)):
            add_fish(records, name, 2001, length_mm=length, count=count, is_clipped=True)
        add_fish(records, name, 2002, length_mm=320, count=19, is_clipped=True)
        add_fish(records, name, 2003, length_mm=320, count=45, is_clipped=name == "open-clips")
        add_fish(records, name, 2003, length_mm=290, count=30)
        add_fish(records, name, 2003, length_mm=330, count=4, is_clipped=True, is_recapture=True)
    for name in ("open-cohorts", "open-clips"):
        records.setting(name, "assumed_annual_mortality", 0.2, species=SPECIES)
    records.add("registered_harvest", water_id="open-cohorts", species=SPECIES, year=2003, harvested=30)

    add_years(records, "open-one-year", (2001, 2002, 2003))
    records.setting("open-one-year", "legal_length_mm", 300)
    for year, tags, length, is_recapture in [
        (2001, range(10), 310, False),
        (2002, range(4), 320, True),
        (2002, range(10, 25), 320, False),
        (2002, range(25, 30), 290, False),
        (2003, [0, 9, 10, 11, 12, 25], 330, True),
        (2003, range(30, 53), 330, False),
    ]:
        for tag in tags:
            add_fish(records, "open-one-year", year, tag=tag, length_mm=length, is_recapture=is_recapture)

    if HAS_SHARED:
        fish = read_rows(PEER_VALUES / "cutthroat_auke.csv")
        years = range(1998, 2007)
        add_histories(records, "open-auke", ["".join(row[f"y{year}"] for year in years) for row in fish], years)


@needs_shared
@pytest.mark.parametrize(
    ("quantity", "column"),
    [
        ("marked_alive", "marked_alive"),
        ("n", "abundance"),
        ("n_se", "abundance_se"),
        ("phi", "survival"),
        ("phi_se", "survival_se"),
        ("recruits", "recruits"),
    ],
)
def test_jolly_seber_matches_fsa(warehouse, quantity, column):
    rows = warehouse.rows("jolly_seber", survey_id="open-auke")
    found = {f"year={row['year']}": row[column] for row in rows if row[column] is not None}
    assert found == peer_values("jolly_seber_cutthroat", quantity)


def test_a_fish_caught_twice_in_a_year_counts_once(warehouse):
    row = warehouse.one("jolly_seber", survey_id="open-hand", year=2002)
    assert [row[f"n_{name}"] for name in ("caught", "recaptured", "released", "seen_again", "missed")] == [
        19,
        9,
        19,
        9,
        3,
    ]
    # M = 9 + 20 x 3 / 10, and N = 20 M / 10.
    assert (row["marked_alive"], row["abundance"], row["status"]) == (15, 30, "ok")


def test_tags_alone_make_a_history_and_survival_spans_the_gap(warehouse):
    row = warehouse.one("jolly_seber", survey_id="open-unflagged", year=2001)
    assert (row["survival"], row["years_to_next"], row["annual_survival"]) == pytest.approx((0.5, 2, 0.5**0.5))


def test_one_survey_with_no_end_date_is_split_by_calendar_year(warehouse):
    assert warehouse.one("jolly_seber", survey_id="open-one-survey", year=2002)["abundance"] == 30


def test_a_replacement_tag_continues_the_history(warehouse):
    assert warehouse.one("jolly_seber", survey_id="open-retagged", year=2003)["n_recaptured"] == 1


def test_no_standard_error_where_none_is_seen_again(warehouse):
    row = warehouse.one("jolly_seber", survey_id="open-unseen", year=2002)
    assert (row["abundance"], row["abundance_se"], row["abundance_lower"]) == (38, None, None)
    assert "none of this year's fish was seen again" in row["status"]


def test_survival_over_one_is_flagged_not_capped(warehouse):
    row = warehouse.one("jolly_seber", survey_id="open-over", year=2001)
    assert row["survival"] == pytest.approx(1.2)
    assert "survival is over 1" in row["status"]


def test_abundance_is_never_below_the_number_caught(warehouse):
    row = warehouse.one("jolly_seber", survey_id="open-none-missed", year=2002)
    assert row["abundance"] == 9
    assert "raised to the number caught" in row["status"]


def test_two_years_are_too_few(warehouse):
    rows = warehouse.rows("jolly_seber", survey_id="open-two-years")
    assert [(row["abundance"], row["survival"], row["status"]) for row in rows] == [
        (None, None, "fewer than three years")
    ] * 2


def test_cohorts_shrink_and_sublegal_fish_grow_in(warehouse):
    row = warehouse.one("multi_year_abundance", survey_id="open-cohorts", year=2002)
    # (40 + 10) x 0.8 + 19 are at large, and the 30 short fish are not in the sample.
    assert (row["n_marked"], row["n_examined"], row["n_recaptured"], row["abundance"]) == (59, 49, 4, 600)
    assert row["abundance_lower"] == pytest.approx(3000 / 11.2416, rel=1e-4)


def test_one_years_tags_need_no_mortality_or_growth(warehouse):
    row = warehouse.one("multi_year_abundance", survey_id="open-one-year", year=2002)
    # 4 old and 15 new tags went out on legal fish. Tag 9 was not seen in 2002, and tag 25 was then short.
    assert (row["n_released"], row["n_examined"], row["n_seen_next_year"]) == (19, 29, 4)
    assert (row["abundance"], row["one_year_abundance"], row["one_year_status"]) == (None, 20 * 30 / 5 - 1, "ok")
    assert row["one_year_abundance_se"] ** 2 == pytest.approx(20 * 30 * 15 * 25 / (5 * 5 * 6))
    spread = math.exp(1.959964 * (15.5 * 25.5 / (19.5 * 29.5 * 4.5)) ** 0.5)
    assert row["one_year_abundance_upper"] == pytest.approx(19.5 * 29.5 / 4.5 * spread)


def test_clips_give_no_one_year_estimate(warehouse):
    row = warehouse.one("multi_year_abundance", survey_id="open-cohorts", year=2002)
    assert (row["one_year_abundance"], row["one_year_abundance_lower"]) == (None, None)
    assert row["one_year_status"] == "no legal fish was released with a numbered tag"


def test_registered_harvest_is_set_against_the_year_before(warehouse):
    row = warehouse.one("registered_exploitation", survey_id="open-cohorts", year=2003)
    assert (row["exploitation"], row["f"], row["m"]) == pytest.approx((0.05, 0.055786, 0.167358), rel=1e-4)
    unregistered = warehouse.one("registered_exploitation", survey_id="open-cohorts", year=2002)
    assert (unregistered["exploitation"], unregistered["status"]) == (None, "no registered harvest for 2002")


@pytest.mark.parametrize(
    ("group_id", "reason"), [("open-no-mortality", "no mortality estimate"), ("open-clips", "clips cannot be told")]
)
def test_no_multi_year_estimate_with_a_reason(warehouse, group_id, reason):
    row = warehouse.one("multi_year_abundance", survey_id=group_id, year=2002)
    assert row["abundance"] is None
    assert reason in row["status"]


def test_fish_tagged_in_earlier_years_are_reported_as_left_out_of_sizes(warehouse):
    issue = "earlier marks left out of sizes"
    found = warehouse.one("data_issues", survey_id="open-one-year-2003", issue=issue)
    assert found["detail"].startswith("6 fish bore an earlier survey's mark, beside 23 first captures")
    assert not warehouse.rows("data_issues", survey_id="open-one-survey", issue=issue), "those marks are its own"

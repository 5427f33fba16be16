"""Effort from counts, worked by hand."""

from math import sqrt

from pytest import approx

from support.cli import run_fyke
from support.creel import FOUR_DAYS, JUNE, ONE_WEEK, Creel, stratum, total, values

T_ON_1_DF = 12.7062047


def add_records(records):
    Creel(records, "plain", JUNE, hours=14, acres=100).counts({3: 8, 4: 12}).trip(3, 2).trip(4, 5, anglers=2)

    for name, below in [("unpooled", 0), ("pooled", 2)]:
        thin = Creel(records, name, FOUR_DAYS, settings={"pool_trips_below": below})
        thin.counts({1: 3, 2: 3, 3: 6, 4: 6}, mode="boat").counts({1: 1, 2: 1, 3: 1, 4: 1}, mode="shore")
        thin.trip(1, 1, mode="boat").trip(3, 3, mode="boat").trip(4, 5, mode="boat").trip(3, 10, mode="shore")

    modes = Creel(records, "modes", ONE_WEEK, hours=1)
    modes.counts({3: 4, 4: 6}, mode="Shore").counts({3: 20, 4: 30}, mode="boat")
    sections = Creel(records, "sections", ONE_WEEK, hours=1)
    sections.counts({3: 4, 4: 6}, section="north").counts({5: 20, 6: 30}, section="south")

    Creel(records, "two-stage", ONE_WEEK).counts({3: [1, 3], 4: [5, 7]})
    Creel(records, "one-count", ONE_WEEK).counts({3: [1, 3], 4: 6})
    Creel(records, "one-day", ONE_WEEK).counts({3: 4})

    route = Creel(records, "route", ONE_WEEK).counts({3: 2}, site="a", minutes=90).counts({3: 6}, site="a", minutes=30)
    route.counts({3: 1, 4: 5}, site="b", minutes=60).counts({4: 3}, site="a", minutes=10)

    holiday = Creel(records, "holiday", ("winter", "2024-12-30", "2025-01-05"), season="ice", year="2024")
    holiday.add("holidays", date="2025-01-01").counts({"2024-12-31": 1, "2025-01-01": 10})

    boats = Creel(records, "boats", ONE_WEEK).counts({3: 1, 4: 3}, "boats")
    boats.trip(3, 2, 1, party_size=1).trip(4, 2, 1, party_size=3).trip(4, 2, 4)
    weighted = Creel(records, "weighted", ONE_WEEK, settings={"party_size_estimator": "weighted_by_hours"})
    weighted.counts({3: 2, 4: 2}, "boats").trip(3, 1, anglers=1).trip(4, 3, anglers=3)
    Creel(records, "no-party", ONE_WEEK).counts({3: 1, 4: 3}, "boats")
    mixed = Creel(records, "mixed-units", ONE_WEEK).counts({3: 2, 4: 2}, "boats", site="ramp")
    mixed.counts({3: 1, 4: 1}, site="pier").trip(3, 2, anglers=1).trip(4, 2, anglers=3)

    # These 25 party sizes have a mean of 2 and an SE of 0.1.
    shared = Creel(records, "shared-party", FOUR_DAYS).counts({1: 5, 2: 5, 3: 5, 4: 5}, "parties")
    for size in [1] * 3 + [3] * 3 + [2] * 19:
        shared.trip(3, 2, party_size=size)

    seasons = Creel(records, "seasons", ONE_WEEK, ("next", "2024-06-10", "2024-06-14"))
    seasons.period("ice", "2025-01-06", "2025-01-10").counts({"2025-01-06": 1, "2025-01-07": 1}, mode="shanty")
    seasons.counts({3: 1, 4: 1, 10: 1, 11: 1}, mode="boat").counts({3: 1, 4: 1}, mode="shore")
    Creel(records, "unsampled", ONE_WEEK)


def test_mean_count_times_hours_times_days(warehouse):
    row = stratum(warehouse, "effort", "plain", day_type="weekday")
    assert values(row, "angler_hours", "angler_hours_se", "status") == approx([2800, 20 * 14 * 2, "ok"])
    assert row["angler_hours_upper"] == approx(2800 + T_ON_1_DF * 560)
    assert row["angler_hours_lower"] == 0
    assert values(row, "hours_per_acre", "hours_per_ha", "angler_hours_per_day") == approx([28, 69.189507, 140])


def test_trips_use_the_mean_trip_of_an_angler(warehouse):
    row = stratum(warehouse, "effort", "plain", day_type="weekday")
    assert values(row, "angler_trips", "angler_days") == approx([2800 / 4, 700 / 1.2])
    rate_variance = 2 * (0.5**2 + 0.5**2) / 12**2
    assert row["angler_trips_se"] ** 2 == approx(2800**2 * rate_variance + 560**2 * (0.25**2 - rate_variance))


def test_a_stratum_with_few_completed_trips_can_pool_those_of_its_season_and_mode(warehouse):
    weekend, weekday = ({"day_type": day_type, "mode": "boat"} for day_type in ("weekend", "weekday"))
    assert stratum(warehouse, "effort", "unpooled", **weekend)["angler_trips"] == approx(60 / 1)
    assert stratum(warehouse, "effort", "pooled", **weekend)["angler_trips"] == approx(60 * 3 / (1 + 3 + 5))
    assert stratum(warehouse, "effort", "pooled", **weekday)["angler_trips"] == approx(120 * 2 / (3 + 5))
    assert stratum(warehouse, "sampling", "pooled", **weekend)["trip_length_borrowed_from"] == "the whole season"


def test_a_stratum_with_no_counts_is_null_and_its_total_incomplete(warehouse):
    row = stratum(warehouse, "effort", "plain", day_type="weekend")
    assert values(row, "angler_hours", "angler_hours_se", "angler_hours_lower", "status") == [*[None] * 3, "no counts"]
    row = total(warehouse, "effort", "plain")
    assert values(row, "angler_hours", "is_complete") == [2800, False]
    assert row["status"] == "incomplete: no counts in 1 of 2 strata"
    assert total(warehouse, "effort", "unsampled")["angler_hours"] is None


def test_modes_and_sections_add(warehouse):
    for name in ("modes", "sections"):
        assert total(warehouse, "effort", name)["angler_hours_per_day"] == approx(30)


def test_modes_counted_on_the_same_days_err_together(warehouse):
    row = total(warehouse, "effort", "modes")
    assert values(row, "angler_hours_se", "angler_hours_se_by_day") == approx([sqrt(5**2 + 25**2), 30])
    assert total(warehouse, "effort", "sections")["angler_hours_se_by_day"] == approx(sqrt(5**2 + 25**2))


def test_several_counts_a_day_give_a_two_stage_variance(warehouse):
    row = total(warehouse, "effort", "two-stage")
    expected = sqrt(25 * (1 - 2 / 5) * 800 / 2 + 5 / 2 * 200)
    assert values(row, "angler_hours", "angler_hours_se", "angler_hours_se_by_day") == approx([200, expected, expected])


def test_a_day_with_one_count_forgoes_the_finite_population_correction(warehouse):
    assert total(warehouse, "effort", "one-count")["angler_hours_se"] == approx(sqrt(25 * 800 / 2))


def test_one_day_gives_an_estimate_and_an_se_by_rule(warehouse):
    row = total(warehouse, "effort", "one-day")
    assert values(row, "angler_hours", "angler_hours_se", "angler_hours_se_by_day") == approx([200] * 3)
    assert "one day counted" in row["status"]


def test_bus_route_weights_waits_and_adds_sites(warehouse):
    assert total(warehouse, "effort", "route")["angler_hours"] == approx(((3 + 1) + (3 + 5)) / 2 * 10 * 5)


def test_a_holiday_is_a_weekend_day_in_a_period_that_crosses_new_year(warehouse):
    row = stratum(warehouse, "effort", "holiday", day_type="weekend")
    assert values(row, "n_days", "angler_hours") == [3, 300]
    for label in ("winter", "ice", "2024"):
        assert total(warehouse, "effort", "holiday", label=label)["angler_hours"] == 340


def test_party_size_and_its_variance_come_in_by_goodman(warehouse):
    row = total(warehouse, "effort", "boats")
    assert values(row, "party_hours", "party_hours_se", "angler_hours") == approx([100, 50, 200])
    assert row["angler_hours_se"] ** 2 == approx(100**2 * 1 + 2**2 * 2500 - 2500 * 1)


def test_a_blank_party_size_is_left_out_but_its_catch_counts(warehouse):
    assert stratum(warehouse, "sampling", "boats")["party_size"] == 2
    assert total(warehouse, "harvest", "boats")["harvested"] == approx(200 * 6 / 6)


def test_party_size_can_be_weighted_by_hours(warehouse):
    row = total(warehouse, "effort", "weighted")
    assert values(row, "angler_hours", "angler_hours_se") == approx([100 * 10 / 4, 100 * sqrt(2 * 2 * 1.5**2) / 4])


def test_parties_are_never_taken_for_anglers(warehouse):
    row = stratum(warehouse, "effort", "no-party")
    assert values(row, "party_hours", "angler_hours", "status") == [100, None, "no party size"]
    row = total(warehouse, "effort", "mixed-units")
    assert values(row, "angler_hours", "angler_hours_se") == approx([100 * 2 + 50, 100])


def test_strata_that_share_a_party_size_share_its_error(warehouse):
    row = total(warehouse, "effort", "shared-party")
    assert values(row, "angler_hours", "angler_hours_se", "angler_hours_se_by_day") == approx([400, 20, 20])
    assert values(row, "angler_hours_se_summed", "borrowed_share") == approx([sqrt(200), 0.5])
    assert row["status"] == "party size borrowed (50% of the total); trip length borrowed (50% of the total)"


def test_a_mode_left_uncounted_is_a_hole_but_one_out_of_season_is_not(warehouse):
    assert stratum(warehouse, "effort", "seasons", period="next", mode="shore")["status"] == "no counts"
    assert total(warehouse, "effort", "seasons", label="ice")["is_complete"]
    assert total(warehouse, "effort", "seasons", label="week")["is_complete"]


def test_sampling_achieved(warehouse):
    row = stratum(warehouse, "sampling", "plain", day_type="weekday")
    assert values(row, "n_days", "n_days_counted", "n_counts", "n_interviews", "complete_share") == [20, 2, 2, 2, 1]
    assert values(row, "has_few_counts", "status") == [True, "fewer than 10 counts"]


def test_the_same_count_twice_is_refused_unless_it_has_no_time(workspace, tmp_path):
    folder = tmp_path / "files"
    folder.mkdir()
    (folder / "waters.csv").write_text("water_id\nw\n")
    (folder / "surveys.csv").write_text("survey_id,water_id,start_date\ns,w,2024-06-01\n")
    header, counts = "survey_id,date,time,mode,count,unit\n", folder / "creel_counts.csv"
    counts.write_text(header + "s,2024-06-03,10:00,boat,4,parties\ns,2024-06-03,1000,Boat,4,parties\n")
    assert "duplicate" in run_fyke("load", folder, expect=1).stderr
    counts.write_text(header + "s,2024-06-03,,boat,4,parties\n" * 2)
    run_fyke("load", folder)

"""Catch rates, harvest, borrowing and their variances, worked by hand."""

from math import sqrt

from pytest import approx

from support.creel import FOUR_DAYS, ONE_WEEK, Creel, stratum, total, values

NEXT_WEEK = ("next", "2024-06-10", "2024-06-14")


def steady(records, name, **options):
    """Exactly 300 angler-hours in one stratum."""
    return Creel(records, name, ONE_WEEK, **options).counts({3: 6, 4: 6})


def add_rates(records):
    steady(records, "party", acres=100).trip(3, 2, 6, 2, anglers=3)
    steady(records, "three-rows").trip(3, 4, 1, catch={"bluegill": (2, 0), "yellow perch": (5, 0)})
    short = steady(records, "short").trip(3, 0.1, 1, complete=False).trip(3, 2, 1, complete=False)
    short.trip(4, 2, complete=False).trip(4, 0.5, 9, complete=False, anglers=4)
    steady(records, "times").trip(3, None, 3, start_time="08:00", end_time="09:30").trip(3, 0.5, 0).trip(4, None, 9)
    for name, n_complete, estimator in [
        ("mostly-complete", 4, "auto"),
        ("mostly-unfinished", 1, "auto"),
        ("blend", 2, "auto"),
        ("forced", 4, "mean_of_ratios"),
    ]:
        survey = steady(records, name, settings={"catch_rate_estimator": estimator})
        for index, (hours, kept) in enumerate([(1, 1), (3, 1), (1, 0), (2, 2), (4, 8)]):
            survey.trip(3, hours, kept, complete=index < n_complete)


def add_borrowing(records):
    survey = Creel(records, "borrowed", FOUR_DAYS).counts({1: 5, 2: 5, 3: 5, 4: 5})
    survey.trip(3, 2, 0).trip(4, 2, 2)
    survey = Creel(records, "widening", ONE_WEEK, NEXT_WEEK, ("last", "2024-06-24", "2024-06-28"))
    for section, mode in [("north", "boat"), ("south", "boat"), ("north", "shore")]:
        survey.counts(dict.fromkeys([3, 4, 10, 11, 24, 25], 2), section=section, mode=mode)
    survey.trip(3, 1, 1, section="north", mode="boat").trip(10, 1, 2, section="north", mode="boat")
    Creel(records, "nobody", FOUR_DAYS).counts({1: 0, 2: 0, 3: 5, 4: 5}).trip(3, 2, 0).trip(4, 2, 2)
    steady(records, "no-interviews")
    for name in ("august", "august-and-september"):
        survey = Creel(records, name, ("august", "2024-08-05", "2024-08-09")).period("sept", "2024-09-09", "2024-09-13")
        survey.counts({"2024-08-05": 2, "2024-08-06": 5}, "boats")
        survey.trip("2024-08-05", 2, 1, 1, anglers=2).trip("2024-08-06", 3, 4, 0)
    survey.counts({"2024-09-09": 9, "2024-09-10": 1}, "boats")
    survey.trip("2024-09-09", 1, 7, 3, anglers=5, catch={"bluegill": (3, 0)}).trip("2024-09-10", 2, complete=False)


def add_records(records):
    add_rates(records)
    add_borrowing(records)
    survey = steady(records, "together")
    survey.trip(3, 1, 2, 2, catch={"bluegill": (2, 0)}).trip(4, 1, 0, 0)
    steady(records, "clustered").trip(3, 1, 2).trip(3, 1, 2).trip(4, 1, 0).trip(4, 1, 0)
    Creel(records, "cancelling", ONE_WEEK).counts({3: 2, 4: 6}).trip(3, 1, 7).trip(4, 1, 3)
    Creel(records, "even-rate", ONE_WEEK).counts({3: 2, 4: 6}).trip(3, 1, 2, 2).trip(4, 1, 2, 2)
    survey = steady(records, "some-releases", releases_recorded="walleye")
    survey.trip(3, 1, 1, 1, catch={"bluegill": (2, 5)}).trip(4, 1, 1, 1)
    survey = Creel(records, "lent-releases", ONE_WEEK, releases_recorded="none").period(*NEXT_WEEK)
    survey.counts({3: 6, 4: 6, 10: 6, 11: 6}).trip(3, 1, 1).trip(4, 1, 1)
    survey = steady(records, "targets").trip(3, 2, 2, 2, target_species="walleye")
    survey.trip(4, 2, 0, target_species="walleye;bluegill").trip(4, 4, 6, target_species="any")
    survey = Creel(records, "daily", ONE_WEEK, settings={"creel_estimator": "daily"}).counts({3: 1, 4: 3, 5: 2})
    survey.trip(3, 1, 0).trip(4, 1, 2)

    survey = steady(records, "part-reported").period(*NEXT_WEEK).trip(3, 1, 0).trip(4, 1, 2)
    survey.add("creel_period_estimates", period="next", measure="harvested", species="walleye", estimate=50, se=400)
    survey.add("creel_period_estimates", period="next", measure="angler_hours", estimate=200)

    survey = Creel(records, "known").trip(3, 10, 1).trip(3, 30, 0).trip(4, 8, 1).trip(5, 5)
    for species, harvested in [("walleye", 30), ("muskellunge", 4)]:
        records.add("registered_harvest", water_id="creel-known", species=species, year=2024, harvested=harvested)


def test_a_partys_catch_is_shared_among_its_anglers(warehouse):
    row = stratum(warehouse, "harvest", "party")
    assert values(row, "harvest_per_hour", "harvested", "released", "caught") == approx([1, 300, 100, 400])
    assert values(row, "released_share", "harvest_per_acre", "catch_per_ha") == approx([0.25, 3, 9.884215])
    assert "one interview" in row["status"]


def test_an_interviews_hours_count_once_however_many_species(warehouse):
    assert stratum(warehouse, "harvest", "three-rows", species="bluegill")["harvest_per_hour"] == approx(2 / 4)
    assert stratum(warehouse, "harvest_all_species", "three-rows")["harvest_per_hour"] == approx(8 / 4)


def test_short_unfinished_trips_drop_out_by_clock_time(warehouse):
    assert stratum(warehouse, "harvest", "short")["harvest_per_hour"] == approx(0.25)
    assert values(stratum(warehouse, "sampling", "short"), "n_interviews", "n_interviews_dropped") == [2, 2]
    row = stratum(warehouse, "effort", "short")
    assert values(row, "angler_trips", "status") == [None, "no completed trips to give angler trips"]


def test_hours_come_from_times_and_a_short_finished_trip_stays(warehouse):
    assert stratum(warehouse, "harvest", "times")["harvest_per_hour"] == approx(3 / 2)


def test_the_share_of_complete_trips_chooses_the_estimator(warehouse):
    for name, estimator, rate in [
        ("mostly-complete", "ratio_of_means", 12 / 11),
        ("mostly-unfinished", "mean_of_ratios", (1 + 1 / 3 + 0 + 1 + 2) / 5),
        ("forced", "mean_of_ratios", (1 + 1 / 3 + 0 + 1 + 2) / 5),
        ("blend", "blend", (2 * 0.5 + 3 * 1) / 5),
    ]:
        row = stratum(warehouse, "harvest", name)
        assert values(row, "catch_rate_estimator", "harvest_per_hour") == approx([estimator, rate])


def test_the_blend_has_the_peavy_reports_variance(warehouse):
    complete, unfinished = 2 * (0.5**2 + 0.5**2) / 4**2, 1 / 3
    expected = sqrt((complete * 2**2 + unfinished * 3**2) / 5**2)
    assert stratum(warehouse, "harvest", "blend")["harvest_per_hour_se"] == approx(expected)


def test_a_borrowed_rate_is_marked_and_shares_its_error(warehouse):
    row = stratum(warehouse, "harvest", "borrowed", day_type="weekend")
    assert values(row, "harvested", "status") == [50, "catch rate borrowed (100% of the total)"]
    row = total(warehouse, "harvest", "borrowed")
    assert values(row, "harvested", "borrowed_share", "status") == [100, 0.5, "catch rate borrowed (50% of the total)"]
    assert values(row, "harvested_se", "harvested_se_by_day", "harvested_se_summed") == approx([100, 100, sqrt(5000)])


def test_borrowing_widens_in_the_stated_order(warehouse):
    for period, section, mode, source, rate in [
        ("week", "south", "boat", "other sections", 1),
        ("last", "north", "boat", "nearest period", 2),
        ("last", "south", "boat", "nearest period, other sections", 2),
        ("week", "north", "shore", "other modes", 1),
    ]:
        where = {"period": period, "section": section, "mode": mode}
        assert stratum(warehouse, "sampling", "widening", **where)["catch_rate_borrowed_from"] == source
        assert stratum(warehouse, "harvest", "widening", **where)["harvested"] == approx(100 * rate)


def test_a_rate_lent_across_periods_shares_its_error_in_wider_totals(warehouse):
    # Each rate is one interview, so its SE is itself: 1 serves 300 hours, and 2 serves 600.
    row = total(warehouse, "harvest", "widening")
    assert values(row, "harvested_se", "harvested_se_by_day") == approx([sqrt(300**2 + 1200**2)] * 2)
    assert total(warehouse, "harvest", "widening", label="last")["harvested_se"] == approx(600)


def test_a_stratum_that_nobody_fished_borrows_nothing(warehouse):
    row = stratum(warehouse, "harvest", "nobody", day_type="weekend")
    assert values(row, "harvested", "harvest_per_hour", "status") == [0, None, "no anglers counted"]
    assert values(total(warehouse, "harvest", "nobody"), "harvested", "status") == [50, "ok"]


def test_no_interviews_at_all_give_no_harvest(warehouse):
    row = total(warehouse, "harvest_all_species", "no-interviews")
    assert values(row, "harvested", "harvested_se", "status") == [None, None, "no usable interviews"]


def test_september_leaves_august_as_it_was(warehouse):
    for table, where in [("effort", {}), ("harvest", {"species": "walleye"}), ("harvest_all_species", {})]:
        before, after = (
            {**total(warehouse, table, name, label="august", **where), "survey_id": None}
            for name in ("august", "august-and-september")
        )
        assert before == after
        assert before["status"] == "ok"


def test_species_from_the_same_interviews_err_together(warehouse):
    row = total(warehouse, "harvest_all_species", "together")
    assert values(row, "harvested", "harvested_se", "harvested_se_summed") == approx([600, 600, 300 * sqrt(2)])
    assert values(row, "caught", "caught_se", "caught_se_summed") == approx([900, 900, 300 * sqrt(3)])


def test_interviews_of_one_day_are_one_sampling_unit(warehouse):
    row = total(warehouse, "harvest", "clustered")
    assert values(row, "harvested_se", "harvested_se_by_day") == approx([300 / sqrt(3), 300])


def test_errors_that_cancel_by_luck_do_not_narrow_the_limits(warehouse):
    # 200 hours (SE 100) at 5 fish an hour (SE 2), and the busier day had the slower fishing.
    row = total(warehouse, "harvest", "cancelling")
    se, t_on_1_df = sqrt(200**2 * 2**2 + 5**2 * 100**2 - 100**2 * 2**2), 12.706205
    assert values(row, "harvested_se_by_day", "harvested_upper") == approx([100, 1000 + t_on_1_df * se])


def test_the_error_of_effort_cancels_from_a_rate_by_day(warehouse):
    row = total(warehouse, "harvest", "even-rate")
    assert row["harvest_per_hour_se_summed"] == approx(2 * sqrt(0.5**2 + 0.5**2))
    assert values(row, "harvest_per_hour_se_by_day", "released_share_se") == approx([0, 0], abs=1e-6)


def test_unrecorded_releases_are_null(warehouse):
    row = total(warehouse, "harvest", "some-releases", scope="survey", species="bluegill")
    assert values(row, "harvested", "released", "caught", "status") == [300, None, None, "releases not recorded"]
    row = total(warehouse, "harvest_all_species", "some-releases")
    assert values(row, "released", "released_share") == [300, None]
    assert row["status"] == "releases recorded for some species only"
    assert values(stratum(warehouse, "harvest", "lent-releases", period="next"), "harvested", "released") == [300, None]


def test_targeted_effort_and_rates(warehouse):
    columns = ("targeted_hours", "targeted_share", "targeted_harvested", "harvest_per_hour", "catch_per_hour")
    for row in (
        stratum(warehouse, "targeted", "targets", species="walleye"),
        total(warehouse, "targeted", "targets", scope="survey", species="walleye"),
    ):
        assert values(row, *columns) == approx([150, 0.5, 75, 0.5, 1])
    assert stratum(warehouse, "targeted", "targets", species="bluegill")["targeted_hours"] == approx(75)


def test_daily_estimator_pairs_each_days_effort_with_its_rate(warehouse):
    # Days of 10 x 0, 30 x 2, and 20 hours at the stratum's rate of 1, whose variance is 1.
    row = total(warehouse, "harvest", "daily")
    assert values(row, "harvested", "borrowed_share") == approx([5 * 80 / 3, 0.25])
    assert row["harvested_se"] ** 2 == approx(25 * (2800 / 3) / 3 + (5 * 20 / 3) ** 2)


def test_a_reported_period_joins_estimated_ones(warehouse):
    row = total(warehouse, "harvest", "part-reported")
    assert values(row, "harvested", "harvested_se", "harvest_per_hour", "released") == approx([350, 500, 0.7, None])
    assert values(total(warehouse, "effort", "part-reported"), "angler_hours", "angler_hours_se") == [500, None]


def test_effort_from_a_known_harvest(warehouse):
    # Daily rates of 0.025, 0.125 and 0 have a mean of 0.05 and a variance of 0.004375.
    row = stratum(warehouse, "effort_from_harvest", "known", species="walleye")
    assert values(row, "angler_hours", "hours_per_fish") == approx([600, 20])
    assert row["angler_hours_se"] == approx(600 * sqrt(0.004375 / 3) / 0.05)
    row = stratum(warehouse, "effort_from_harvest", "known", species="muskellunge")
    assert values(row, "angler_hours", "status") == [None, "no interviewed angler kept one"]

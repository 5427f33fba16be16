import pytest
from pytest import approx


def add_nets(records, survey_id, catches, gear="fyke", species="walleye", **columns):
    """One effort for each catch. A catch of None has no fish rows."""
    for number, catch in enumerate(catches):
        effort_id = f"{gear}-{len(records.rows['efforts'])}-{number}"
        records.add("efforts", survey_id=survey_id, effort_id=effort_id, gear=gear, **{"effort": 1, **columns})
        if catch is not None:
            records.add("fish", survey_id=survey_id, effort_id=effort_id, species=species, count=catch)


def add_records(records):
    for name in ("empty-net", "uneven", "gears", "rows", "left-out", "unlinked", "no-fish"):
        records.survey(f"cpue-{name}")
    add_nets(records, "cpue-empty-net", [4, 2, None])

    add_nets(records, "cpue-uneven", [6], effort=1)
    add_nets(records, "cpue-uneven", [6], effort=3)
    add_nets(records, "cpue-uneven", [5], effort=10, effort_unit="hour")

    add_nets(records, "cpue-gears", [3, 1], species="yellow perch")
    add_nets(records, "cpue-gears", [8, 4], gear="shocker", species_recorded="walleye")
    add_nets(records, "cpue-gears", [9], gear="seine", species="yellow perch", species_recorded="walleye")
    add_nets(records, "cpue-gears", [2, 2], gear="seine", species="yellow perch")

    records.add("efforts", survey_id="cpue-rows", effort_id="1", gear="fyke", effort=1)
    records.add(
        "fish",
        {"count": 5},
        {"length_mm": 400},
        {"length_mm": 400},
        {"is_recapture": True},
        {"count": 3, "in_catch": False},
        survey_id="cpue-rows",
        effort_id="1",
        species="walleye",
    )

    add_nets(records, "cpue-left-out", [4, 2])
    add_nets(records, "cpue-left-out", [50], is_valid=False)
    add_nets(records, "cpue-left-out", [7], effort=None)
    add_nets(records, "cpue-left-out", [3, 8], gear="blank", effort=None)
    add_nets(records, "cpue-left-out", [3], gear="zero", effort=0)
    add_nets(records, "cpue-left-out", [3], gear="rolled", is_valid=False)

    add_nets(records, "cpue-unlinked", [4, 2])
    records.add("fish", {"species": "walleye"}, {"species": "bluegill"}, survey_id="cpue-unlinked", count=5)

    records.survey("cpue-listed", species_recorded="walleye;northern pike")
    add_nets(records, "cpue-listed", [4, 2])
    add_nets(records, "cpue-listed", [1, 1], gear="seine", species="bluegill", species_recorded="all")

    add_nets(records, "cpue-no-fish", [None, None])


@pytest.fixture
def cpue(warehouse):
    def row(survey, gear="fyke", species="walleye", effort_unit="net_night"):
        return warehouse.one("cpue", survey_id=f"cpue-{survey}", gear=gear, species=species, effort_unit=effort_unit)

    return row


def test_an_empty_net_counts_as_zero(cpue):
    row = cpue("empty-net")
    assert (row["n_efforts"], row["total_catch"], row["cpue"], row["status"]) == (3, 6, approx(2), "ok")
    assert row["cpue_se"] == approx(2 / 3**0.5)


def test_limits_use_students_t_and_stop_at_zero(cpue):
    row = cpue("empty-net")
    assert (row["cpue_lower"], row["cpue_upper"]) == (0, approx(2 + 4.302653 * 2 / 3**0.5))


def test_the_mean_of_rates_differs_from_the_pooled_rate(cpue):
    row = cpue("uneven")
    assert (row["cpue"], row["cpue_se"], row["pooled_cpue"], row["total_effort"]) == approx((4, 2, 3, 4))


def test_one_effort_has_a_rate_and_no_standard_error(cpue):
    row = cpue("uneven", effort_unit="hour")
    assert (row["cpue"], row["cpue_se"], row["cpue_lower"], row["cpue_upper"]) == (0.5, None, None, None)
    assert "one effort" in row["status"]


def test_a_gear_that_collected_only_walleye_has_no_perch_rate(cpue):
    row = cpue("gears", "shocker", "yellow perch")
    assert (row["cpue"], row["pooled_cpue"], row["total_catch"]) == (None, None, None)
    assert row["status"] == "species not recorded in this gear"
    assert cpue("gears", "shocker")["cpue"] == 6


def test_a_gear_that_recorded_everything_has_a_zero_for_another_gears_species(cpue):
    assert (cpue("gears")["cpue"], cpue("gears")["status"]) == (0, "ok")


def test_only_efforts_that_recorded_a_species_count_for_it(cpue):
    row = cpue("gears", "seine", "yellow perch")
    assert (row["n_efforts"], row["cpue"], row["cpue_se"], row["catch_left_out"]) == (2, 2, 0, 9)
    assert cpue("gears", "seine")["n_efforts"] == 3


def test_tallies_identical_rows_and_recaptures_count_and_subsamples_do_not(cpue):
    assert cpue("rows")["total_catch"] == 5 + 2 + 1


def test_invalid_and_blank_efforts_stay_out_of_the_rate(cpue):
    row = cpue("left-out")
    assert (row["n_efforts"], row["total_catch"], row["cpue"], row["catch_left_out"]) == (2, 6, 3, 57)


@pytest.mark.parametrize(
    ("gear", "catch", "status"),
    [
        ("blank", 11, "amount of effort not recorded"),
        ("zero", 3, "amount of effort not recorded"),
        ("rolled", None, "no valid efforts"),
    ],
)
def test_no_usable_effort_gives_a_reason(cpue, gear, catch, status):
    row = cpue("left-out", gear)
    assert (row["cpue"], row["pooled_cpue"], row["total_catch"], row["status"]) == (None, None, catch, status)


def test_fish_that_name_no_effort_never_make_a_silent_zero(cpue):
    row = cpue("unlinked", species="bluegill")
    assert (row["cpue"], row["catch_without_effort"], row["status"]) == (None, 5, "the fish name no effort")
    assert cpue("unlinked")["cpue"] == 3
    assert cpue("unlinked")["status"].startswith("may be low")


def test_a_listed_species_that_was_never_caught_is_a_true_zero(cpue):
    row = cpue("listed", species="northern pike")
    assert (row["n_efforts"], row["cpue"], row["status"]) == (2, 0, "ok")


def test_an_effort_may_record_more_than_its_survey(cpue):
    assert cpue("listed", "seine", "bluegill")["cpue"] == 1
    assert cpue("listed", "fyke", "bluegill")["cpue"] is None


def test_effort_summary_tells_not_found_from_not_looked_for(warehouse):
    def n_open(survey_id, gear):
        return warehouse.one("effort_summary", survey_id=survey_id, gear=gear)["n_efforts_all_species"]

    assert (n_open("cpue-no-fish", "fyke"), n_open("cpue-listed", "seine"), n_open("cpue-listed", "fyke")) == (2, 2, 0)


def test_effort_summary_accounts_for_every_effort(warehouse):
    row = warehouse.one("effort_summary", survey_id="cpue-left-out", gear="fyke")
    assert (row["n_efforts"], row["total_effort"], row["n_invalid_efforts"], row["n_blank_efforts"]) == (2, 2, 1, 1)

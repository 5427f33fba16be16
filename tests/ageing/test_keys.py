import pytest

from support.shared import HAS_SHARED, PEER_VALUES, needs_shared, peer_values, read_rows

PEERS = {"alk_rock_bass": "rock_bass_ontario", "alk_creek_chub": "creek_chub", "alk_spot": "spot_virginia"}


def add_records(records):
    def survey(name, *fish, **settings):
        records.survey(f"key-{name}")
        if fish:
            records.add("fish", *fish, survey_id=f"key-{name}", species="walleye")
        for setting, value in settings.items():
            records.setting(f"key-{name}", setting, value)

    tenth = [{"length_in": 10, "age": 2, "count": 6}, {"length_in": 14, "age": 3, "count": 3}, {}]
    survey("tenth", *tenth)
    survey("tenth-out", *tenth, spread_unmeasured_fish="no")
    survey(
        "gap",
        {"length_in": 10, "age": 2, "count": 10},
        {"length_in": 11, "count": 20},
        {"length_in": 12, "age": 3, "count": 10},
    )
    survey("edges", *[{"length_in": n} for n in (3, 6, 12, 24, 29, 48)], {"length_mm": 304.8}, {"length_mm": 304.7})
    survey("tally", {"count": 5}, {"length_mm": 300}, {"length_mm": 300, "is_recapture": True}, {"length_mm": 0})
    survey("no-lengths", {"age": 2, "count": 30}, {"age": 3, "count": 10})
    survey("outside", {"length_in": 10, "count": 8}, {"length_in": 10.2, "age": 2, "in_catch": False})
    records.add("ages", *[{"age": 3, "length_in": 10.6}] * 3, survey_id="key-outside", species="walleye")
    survey("ages-only")
    records.add("ages", {"length_mm": 200}, {"length_mm": 300}, survey_id="key-ages-only", species="walleye", age=2)
    mixed = [{"length_mm": 250, "length_type": "fork", "age": 2, "count": 3}, {"length_mm": 400}]
    survey("fork", *mixed)
    survey("converted", *mixed, fork_to_total_length=1.1)
    by_gear = [
        {"effort_id": "1", "length_in": 15, "age": 4, "count": 10},
        {"effort_id": "2", "length_in": 4, "age": 0, "count": 2},
        {"effort_id": "2", "count": 98},
    ]
    survey("gears", *by_gear)
    survey("one-gear", *by_gear, age_structure_gears="seine; Fyke")
    survey("no-gear", *by_gear, age_structure_gears="trawl")
    subsample = [{"length_in": 12, "age": 2, "count": 40}, {"length_in": 16, "age": 4, "count": 10}]
    survey("subsample", {"effort_id": "1", "count": 200}, *[row | {"in_catch": False} for row in subsample])
    for name in ("gears", "one-gear", "no-gear", "subsample"):
        nets = [{"effort_id": "1", "gear": "fyke"}, {"effort_id": "2", "gear": "boom"}]
        records.add("efforts", *nets, survey_id=f"key-{name}")
    survey(
        "sexes",
        {"length_in": 15, "age": 5, "sex": "m"},
        {"length_in": 15, "age": 3, "sex": "f"},
        {"length_in": 15, "sex": "m", "count": 8},
    )
    quota = [{"length_in": 15, "age": 5, "sex": "m", "count": 10}, {"length_in": 15, "age": 3, "sex": "f", "count": 10}]
    survey("quota", *quota, {"length_in": 15, "sex": "m", "count": 80}, {"length_in": 15, "count": 20})
    survey("sexed-when-aged", *quota, {"length_in": 15, "age": 2, "count": 5}, {"length_in": 15, "count": 75})
    survey(
        "recaptures",
        {"length_in": 15, "age": 4, "tag": "key-1"},
        {"length_in": 15, "age": 4, "tag": "key-1", "is_recapture": True},
        *[{"length_in": 15, "age": 5, "tag": "key-2", "is_recapture": True}] * 2,
    )
    if HAS_SHARED:
        for case, file in PEERS.items():
            bins = {} if case == "alk_spot" else {"length_bin_mm": 10}
            survey(case, *read_rows(PEER_VALUES / f"{file}.csv"), **bins)


def at_age(warehouse, name, column="catch", sex="all"):
    return {row["age"]: row[column] for row in warehouse.rows("catch_at_age", survey_id=f"key-{name}", sex=sex)}


def frequency(warehouse, name):
    rows = warehouse.rows("length_frequency", survey_id=f"key-{name}", sex="all")
    return {row["length_bin_in"]: row["n_fish"] for row in rows}


def test_an_unmeasured_fish_is_in_the_catch_at_age_and_not_the_length_frequency(warehouse):
    assert frequency(warehouse, "tenth") == {10: 6, 14: 3}
    assert at_age(warehouse, "tenth") == pytest.approx({2: 20 / 3, 3: 10 / 3})
    assert at_age(warehouse, "tenth", "catch_unmeasured") == pytest.approx({2: 2 / 3, 3: 1 / 3})
    assert at_age(warehouse, "tenth-out") == {2: 6, 3: 3}


def test_a_bin_with_no_aged_fish_borrows_from_its_neighbours_and_says_so(warehouse):
    assert at_age(warehouse, "gap") == {2: 20, 3: 20}
    assert at_age(warehouse, "gap", "share_filled") == {2: 0.5, 3: 0.5}
    assert "no aged fish" in at_age(warehouse, "gap", "status")[2]
    filled = warehouse.rows("age_length_key", survey_id="key-gap", sex="all", is_filled=True)
    assert [(row["length_bin_in"], row["n_aged"], row["proportion"]) for row in filled] == [(11, 0, 0.5)] * 2


def test_a_length_on_a_bin_edge_opens_that_bin(warehouse):
    assert frequency(warehouse, "edges") == {3: 1, 6: 1, 11: 1, 12: 2, 24: 1, 29: 1, 48: 1}


def test_tallies_zeros_and_recaptures_are_not_lengths(warehouse):
    assert frequency(warehouse, "tally") == {11: 1}
    assert at_age(warehouse, "tally", "status") == {None: "no fish aged"}


def test_fish_of_known_age_need_no_length(warehouse):
    assert at_age(warehouse, "no-lengths") == {2: 30, 3: 10}
    assert at_age(warehouse, "no-lengths", "catch_se")[2] == pytest.approx((40 * 0.75 * 0.25) ** 0.5)


def test_aged_fish_outside_the_catch_inform_the_key_and_add_nothing(warehouse):
    assert at_age(warehouse, "outside") == {2: 2, 3: 6}
    row = warehouse.one("length_frequency", survey_id="key-outside", sex="all")
    assert (row["n_fish"], row["n_aged"]) == (8, 4)


def test_a_subsample_stands_for_the_lengths_of_a_catch_that_was_only_tallied(warehouse):
    assert frequency(warehouse, "subsample") == {12: 40, 16: 10}
    assert at_age(warehouse, "subsample") == {2: 160, 4: 40}
    assert at_age(warehouse, "subsample", "catch_se")[2] == pytest.approx(200 * (0.8 * 0.2 / 50) ** 0.5)
    assert warehouse.one("psd", survey_id="key-subsample")["psd"] == 20
    assert warehouse.one("catch_summary", survey_id="key-subsample")["n_measured"] == 50


def test_ages_without_a_catch_give_plain_mean_lengths(warehouse):
    row = warehouse.one("catch_at_age", survey_id="key-ages-only", sex="all")
    assert (row["catch"], row["mean_length_mm"], row["status"]) == (None, 250, "no catch to apply the key to")


def test_length_types_mix_only_when_converted(warehouse):
    row = warehouse.one("length_frequency", survey_id="key-fork", sex="all")
    assert (row["length_type"], row["length_bin_in"], row["n_fish"]) == ("fork", 9, 3)
    assert at_age(warehouse, "fork") == {2: 4}
    assert frequency(warehouse, "converted") == {10: 3, 15: 1}
    assert at_age(warehouse, "converted", "mean_length_mm") == {2: 275}


def test_unmeasured_fish_follow_their_own_gear(warehouse):
    assert at_age(warehouse, "gears") == {0: 100, 4: 10}


def test_the_key_is_applied_to_the_chosen_gears(warehouse):
    assert at_age(warehouse, "one-gear") == {0: 0, 4: 10}
    assert at_age(warehouse, "no-gear") == {0: None, 4: None}


def test_each_sex_has_its_own_key(warehouse):
    assert at_age(warehouse, "sexes", sex="male") == {5: 9}
    assert at_age(warehouse, "sexes") == {3: 5, 5: 5}
    assert at_age(warehouse, "sexes", "year_class") == {3: 2021, 5: 2019}


def test_a_quota_for_each_sex_is_weighted_back_to_the_catch(warehouse):
    assert at_age(warehouse, "quota") == {3: 60, 5: 60}
    assert at_age(warehouse, "quota", "catch_sex_weighted") == pytest.approx({3: 10 + 10, 5: 90 + 10})
    assert "catch_sex_weighted" in at_age(warehouse, "quota", "status")[3]


def test_sex_known_only_for_aged_fish_gives_no_weights(warehouse):
    assert at_age(warehouse, "sexed-when-aged", "catch_sex_weighted") == pytest.approx({2: 20, 3: 40, 5: 40})


def test_a_fish_aged_at_two_captures_counts_once(warehouse):
    assert at_age(warehouse, "recaptures", "n_aged") == {4: 1, 5: 1}


@needs_shared
@pytest.mark.parametrize("case", PEERS)
def test_keys_match_fsa(warehouse, case):
    unit = "in" if case == "alk_spot" else "mm"
    key = warehouse.rows("age_length_key", survey_id=f"key-{case}", sex="all")
    found = {f"bin={row[f'length_bin_{unit}']:g};age={row['age']}": row["proportion"] for row in key}
    assert found == peer_values(case, "key_prop")
    total = sum(at_age(warehouse, case).values())
    for quantity, column, divisor in [
        ("number_at_age", "catch", 1),
        ("age_prop", "proportion", 1),
        ("age_prop_se_all_bins", "catch_se", total),
        ("mean_length", f"mean_length_{unit}", 1),
        ("sd_length", f"sd_length_{unit}", 1),
    ]:
        # FSA gives an SD of 0 for an age with one aged fish, where we give none.
        found = {f"age={age}": (value or 0) / divisor for age, value in at_age(warehouse, case, column).items()}
        assert found == peer_values(case, quantity), quantity

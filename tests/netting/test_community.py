import pytest
from pytest import approx


def add_records(records):
    records.survey("community")
    records.setting("community", "legal_length_in", 15, species="walleye")
    records.add("efforts", *({"effort_id": gear, "gear": gear} for gear in ("fyke", "trap")), survey_id="community")
    records.add(
        "fish",
        {"length_in": 12, "sex": "male", "is_mature": True, "count": 2},
        {"length_in": 12, "sex": "female", "is_mature": False, "effort_id": "trap"},
        {"length_in": 12},
        {"length_in": 15, "sex": "male"},
        {"length_in": 21, "sex": "female", "is_mature": True},
        {"length_in": 28, "sex": "female", "is_mature": True, "is_recapture": True},
        {"length_in": 12.5, "sex": "female", "is_mature": True, "in_catch": False},
        survey_id="community",
        species="walleye",
        effort_id="fyke",
    )
    records.add(
        "fish",
        {"species": "bluegill", "count": 5},
        {"species": "bluegill", "length_mm": 304.8},
        {"species": "bowfin", "count": 4, "sex": "male"},
        {"species": "northern pike", "length_mm": 500, "length_type": "fork", "count": 2},
        {"species": "northern pike", "length_mm": 900},
        survey_id="community",
        effort_id="fyke",
    )
    records.survey("community-part", species_recorded="walleye")
    records.add("fish", survey_id="community-part", species="walleye", length_mm=4000)
    records.survey("community-fork")
    for name, value in (("legal_length_mm", 600), ("legal_length_type", "fork"), ("fork_to_total_length", 1.06)):
        records.setting("community-fork", name, value)
    records.add("fish", survey_id="community-fork", species="walleye", length_mm=580, length_type="fork", sex="male")


@pytest.fixture
def one(warehouse):
    return lambda table, species="walleye", **where: warehouse.one(
        table, survey_id="community", species=species, **where
    )


def test_recaptures_count_in_the_catch_and_not_in_the_lengths(one):
    row = one("catch_summary")
    assert (row["total_catch"], row["n_recaptured"], row["catch_pct"], row["n_measured"]) == (7, 1, 35, 6)
    assert (row["min_length_in"], row["max_length_in"], row["mean_length_in"]) == approx((12, 21, 14))
    assert row["mean_length_in_se"] == approx((66 / 5 / 6) ** 0.5)


def test_a_tally_and_a_measured_fish_are_six_fish_and_one_length(one):
    row = one("catch_summary", "bluegill")
    assert (row["total_catch"], row["n_measured"], row["mean_length_mm_se"]) == (6, 1, None)


def test_fork_and_total_lengths_are_not_averaged_together(one):
    row = one("catch_summary", "northern pike")
    assert (row["length_type"], row["n_measured"], row["mean_length_mm"]) == ("fork", 2, 500)


def test_a_mean_length_that_includes_an_impossible_fish_says_so(warehouse):
    assert "beyond" in warehouse.one("catch_summary", survey_id="community-part")["status"]


def test_guild_shares_account_for_the_whole_catch(warehouse):
    rows = warehouse.rows("guild_shares", survey_id="community", status="ok")
    shares = {row["feeding_guild"]: row["catch_pct"] for row in rows}
    assert shares == {"piscivore": 50, "planktivore-insectivore": 30, "unassigned": 20}


def test_guild_shares_warn_where_only_some_species_were_recorded(warehouse):
    assert "only certain species" in warehouse.one("guild_shares", survey_id="community-part")["status"]


def test_total_lengths_never_meet_a_fork_limit(warehouse):
    """580 mm to the fork is short of 600, though its total length is 614.8."""
    row = warehouse.one("percent_legal", survey_id="community-fork")
    assert (row["legal_pct"], row["status"]) == (None, "the legal length is a fork length, not a total length")
    assert warehouse.one("sex_ratio", survey_id="community-fork", size_class="legal")["n_male"] is None


def test_a_fish_at_the_limit_is_legal(one):
    row = one("percent_legal")
    assert (row["legal_length_in"], row["n_legal"], row["legal_pct"]) == (15, 2, approx(100 / 3))


def test_without_a_legal_length_nothing_is_called_legal(one):
    assert one("percent_legal", "bluegill")["legal_pct"] is None
    row = one("sex_ratio", "bluegill", size_class="legal")
    assert (row["n_fish"], row["male_pct"], row["status"]) == (None, None, "no legal length is set")


def test_sex_ratio_of_all_and_of_legal_fish(one):
    everyone, legal = one("sex_ratio", size_class="all"), one("sex_ratio", size_class="legal")
    assert (everyone["male_pct"], everyone["unknown_pct"], everyone["males_per_female"]) == approx((50, 100 / 6, 1.5))
    # Wilson's limits for 1 of 2 are 0.0945312 and 0.9054688.
    assert (legal["males_per_female"], legal["males_per_female_upper"]) == approx((1, 0.9054688 / 0.0945312))


def test_no_females_gives_no_ratio(one):
    row = one("sex_ratio", "bowfin", size_class="all")
    assert (row["males_per_female"], row["males_per_female_upper"], row["status"]) == (None, None, "no females")


def test_maturity_is_of_the_fish_assessed_subsamples_included(one):
    row = one("maturity_by_length", sex="all", length_bin_in=12)
    assert (row["n_fish"], row["n_assessed"], row["mature_pct"], row["sexed_pct"]) == (4, 4, 75, 75)
    assert one("maturity_by_length", sex="female", length_bin_in=12)["mature_pct"] == 50
    assert one("maturity_by_length", sex="all", length_bin_in=15)["status"] == "maturity was not recorded"


def test_length_frequency_by_gear(warehouse, one):
    rows = warehouse.rows("length_frequency_by_gear", survey_id="community", species="walleye", sex="all")
    assert {(row["gear"], row["length_bin_in"]): (row["n_fish"], row["proportion"]) for row in rows} == {
        ("fyke", 12): (3, 0.6),
        ("fyke", 15): (1, 0.2),
        ("fyke", 21): (1, 0.2),
        ("trap", 12): (1, 1),
    }
    assert one("length_frequency_by_gear", "bluegill", sex="all")["length_bin_in"] == 12

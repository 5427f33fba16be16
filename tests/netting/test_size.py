from itertools import pairwise

import pytest
from pytest import approx

from support.shared import HAS_SHARED, PEER_VALUES, REPOSITORY, needs_shared, peer_values, read_rows


def add_fish(records, survey_id, species, *rows, **common):
    records.add("fish", *rows, survey_id=survey_id, species=species, **common)


def lengths(*millimetres):
    return [{"length_mm": length} for length in millimetres]


def weighed(*pairs):
    return [{"length_mm": length, "weight_g": weight} for length, weight in pairs]


def add_records(records):
    # Pounds entered as kilograms: a 400 mm walleye's standard weight is about 660 g.
    records.survey("size-heavy")
    records.add(
        "fish", {"weight_kg": 1.4}, {"weight_kg": 1.5}, survey_id="size-heavy", species="walleye", length_mm=400
    )
    records.survey("size-psd")
    add_fish(records, "size-psd", "bluegill", *lengths(*(70 + 70 * step / 19 for step in range(20))))
    add_fish(records, "size-psd", "walleye", *lengths(100, 200))
    add_fish(records, "size-psd", "largemouth bass", *lengths(203.2, 304.8, 304.7))
    add_fish(records, "size-psd", "northern pike", *lengths(600), length_type="fork")
    add_fish(records, "size-psd", "creek chub", *weighed((100, 10)))
    add_fish(records, "size-psd", "brown trout", *lengths(160, 250))

    records.survey("size-chosen")
    records.setting("size-chosen", "psd_length_units", "metric")
    records.setting("size-chosen", "size_standard_habitat", "stream")
    records.setting("size-chosen", "psd_gears", "Shocker; seine", species="bluegill")
    records.add("efforts", *({"effort_id": gear, "gear": gear} for gear in ("seine", "fyke")), survey_id="size-chosen")
    add_fish(records, "size-chosen", "largemouth bass", *lengths(200, 300))
    add_fish(records, "size-chosen", "brown trout", *weighed((160, 45), (250, 170)))
    add_fish(records, "size-chosen", "bluegill", *lengths(100, 160), effort_id="seine")
    add_fish(records, "size-chosen", "bluegill", *lengths(200, 200), effort_id="fyke")

    records.survey("size-wr")
    add_fish(records, "size-wr", "walleye", *weighed((20, 0.1), (100, 9), (149.5, 27), (150, 30), (400, 0)))
    add_fish(records, "size-wr", "white bass", *weighed((300, 368), (300, 0.4)))

    # Weight is 0.00001 x length cubed.
    for survey_id, pairs in {"size-line-a": [(100, 10), (200, 80)], "size-line-b": [(300, 270), (400, 640)]}.items():
        records.survey(survey_id)
        records.add("survey_groups", group_id="size-line", survey_id=survey_id)
        add_fish(records, survey_id, "walleye", *weighed(*pairs), in_catch=False)
    add_fish(records, "size-line-a", "walleye", *weighed((2445, 180), (250, 0)))
    add_fish(records, "size-line-a", "walleye", *weighed((200, 150)), is_recapture=True)
    add_fish(records, "size-line-a", "walleye", *weighed((200, 150)), length_type="fork")
    add_fish(records, "size-line-a", "bluegill", *weighed((100, 20), (100, 22), (100, 24)))
    add_fish(records, "size-line-a", "yellow perch", *weighed((100, 20), (110, 20), (120, 20)))

    if HAS_SHARED:
        records.survey("size-inch-lake")
        records.add("fish", *read_rows(PEER_VALUES / "inch_lake.csv"), survey_id="size-inch-lake")
        records.survey("size-lake-trout")
        trout = [(row["length_mm"], row["weight_g"]) for row in read_rows(PEER_VALUES / "lake_trout_alaska.csv")]
        add_fish(records, "size-lake-trout", "lake trout", *weighed(*trout))


def test_psd_is_zero_when_no_stock_fish_reaches_quality_length(warehouse):
    row = warehouse.one("psd", survey_id="size-psd", species="bluegill")
    assert (row["n_stock"], row["psd"], row["psd_lower"], row["status"]) == (18, 0, 0, "ok")


@pytest.mark.parametrize(
    ("species", "status"),
    [
        ("walleye", "no fish of stock size"),
        ("northern pike", "no total lengths"),
        ("creek chub", "no PSD lengths for this species"),
    ],
)
def test_psd_is_null_with_a_reason(warehouse, species, status):
    row = warehouse.one("psd", survey_id="size-psd", species=species)
    assert (row["psd"], row["psd_upper"], row["status"]) == (None, None, status)


def test_a_fish_exactly_on_a_category_length_is_in_it(warehouse):
    row = warehouse.one("psd", survey_id="size-psd", species="largemouth bass")
    assert (row["n_stock"], row["n_quality"], row["quality_length_in"]) == (3, 1, 12)


@pytest.mark.parametrize("species", ["largemouth bass", "brown trout", "bluegill"])
def test_settings_choose_psd_units_habitat_and_gears(warehouse, species):
    row = warehouse.one("psd", survey_id="size-chosen", species=species)
    assert (row["n_stock"], row["psd"]) == (2, 50)


def test_trout_take_lake_standards_by_default(warehouse):
    assert warehouse.one("psd", survey_id="size-psd", species="brown trout")["n_stock"] == 1
    stream = warehouse.one("relative_weight", survey_id="size-chosen", species="brown trout")
    assert (stream["n_fish"], stream["standard"]) == (2, "Milewski and Brown 1994")


def test_each_walleye_meets_one_standard_weight_and_zero_means_not_weighed(warehouse):
    standards = [10**-4.804 * 100**2.869, 10**-4.804 * 149.5**2.869, 10**-5.453 * 150**3.18]
    expected = sum(100 * weight / standard for weight, standard in zip([9, 27, 30], standards, strict=True)) / 3
    row = warehouse.one("relative_weight", survey_id="size-wr", species="walleye")
    assert (row["n_fish"], row["relative_weight"], row["substock_relative_weight"]) == approx((3, expected, expected))
    assert row["stock_relative_weight"] is None


def test_an_impossible_weight_stays_out_of_relative_weight(warehouse):
    row = warehouse.one("relative_weight", survey_id="size-wr", species="white bass")
    assert (row["n_fish"], row["n_impossible"], row["relative_weight_se"]) == (1, 1, None)
    assert row["quality_relative_weight"] == approx(100 * 368 / (10**-5.066 * 300**3.081))


def test_a_species_without_a_standard_has_no_relative_weight(warehouse):
    row = warehouse.one("relative_weight", survey_id="size-psd", species="creek chub")
    assert (row["relative_weight"], row["status"]) == (None, "no standard weight for this species")


def test_a_group_fits_its_members_subsamples_without_recaptures_fork_lengths_or_impossible_fish(warehouse):
    row = warehouse.one("length_weight", survey_id="size-line", species="walleye")
    assert (row["n_fish"], row["n_impossible"], row["length_type"], row["status"]) == (4, 1, "total", "ok")
    assert (row["log10_a"], row["b"], row["r_squared"]) == approx((-5, 3, 1))
    assert (row["residual_sd"], row["b_se"]) == (0, 0)


@pytest.mark.parametrize(("species", "reason"), [("walleye", "fewer than 3"), ("bluegill", "one length")])
def test_thin_data_give_no_line(warehouse, species, reason):
    row = warehouse.one("length_weight", survey_id="size-line-a", species=species)
    assert {row[name] for name in ("b", "b_se", "log10_a", "log10_a_se", "r_squared", "bias_factor")} == {None}
    assert reason in row["status"]


def test_an_unlikely_exponent_is_not_ok(warehouse):
    row = warehouse.one("length_weight", survey_id="size-line-a", species="yellow perch")
    assert (row["b"], row["r_squared"]) == (approx(0, abs=1e-9), None)
    assert row["status"].startswith("unlikely exponent")


PSD_COLUMNS = {"n_stock": "n_stock"} | {
    f"psd_{category}{theirs}": column + ours
    for category, column in {"q": "psd", "p": "psd_p", "m": "psd_m"}.items()
    for theirs, ours in {"": "", "_lo": "_lower", "_hi": "_upper"}.items()
}
WEIGHT_COLUMNS = {"wr_n": "n_fish", "wr_mean": "relative_weight", "wr_se": "relative_weight_se"}
LINE_COLUMNS = {"n": "n_fish"} | {
    name: name for name in ("log10_a", "b", "log10_a_se", "b_se", "r_squared", "bias_factor")
}


@needs_shared
@pytest.mark.parametrize(
    ("table", "columns"), [("psd", PSD_COLUMNS), ("relative_weight", WEIGHT_COLUMNS), ("length_weight", LINE_COLUMNS)]
)
def test_inch_lake_matches_fsa(warehouse, table, columns):
    for quantity, column in columns.items():
        for group, expected in peer_values(f"{table}_inch_lake", quantity).items():
            row = warehouse.one(table, survey_id="size-inch-lake", species=group.removeprefix("species=").lower())
            assert row[column] == expected, (quantity, group)


@needs_shared
def test_lake_trout_line_matches_fsa(warehouse):
    row = warehouse.one("length_weight", survey_id="size-lake-trout")
    for quantity, column in LINE_COLUMNS.items():
        assert row[column] == peer_values("length_weight_lake_trout", quantity)[""], quantity


def test_psd_lengths_rise_and_agree_between_units():
    known = {row["species"] for row in read_rows(REPOSITORY / "seeds" / "known_species.csv")}
    for row in read_rows(REPOSITORY / "seeds" / "psd_lengths.csv"):
        inches, centimetres = ([int(cell) for cell in row[unit].split(";")] for unit in ("inches", "centimetres"))
        assert row["species"] in known
        assert len(inches) == 5 and all(small < large for small, large in pairwise(inches))
        assert [2.54 * length for length in inches] == approx(centimetres, abs=1.5), row["species"]


@needs_shared
def test_standard_weights_agree_with_fsa():
    theirs = {
        (row["species"].lower(), float(row["min.len"]), float(row["int"]), float(row["slope"]))
        for row in read_rows(PEER_VALUES / "standard_weight_equations.csv")
        if (row["units"], row["measure"]) == ("metric", "TL") and row["min.len"]
    }
    for row in read_rows(REPOSITORY / "seeds" / "standard_weights.csv"):
        species = row["species"].replace("hybrid striped", "palmetto")
        assert (species, float(row["from_mm"]), float(row["log10_a"]), float(row["b"])) in theirs


def test_a_relative_weight_far_from_100_carries_a_caution(warehouse):
    assert warehouse.one("relative_weight", survey_id="size-heavy")["status"].startswith("far from 100")

import pytest

from support.shared import HAS_SHARED, PEER_VALUES, needs_shared, peer_values, read_rows

# fish_id: readings, final age, basis
CONSENSUS = {
    "one": ([4], 4, "single reading"),
    "agree": ([3, 3], 3, "readers agree"),
    "first": ([5, 6, 5], 5, "majority"),
    "second": ([5, 6, 6], 6, "majority"),
    "second-again": ([7, 8, 8], 8, "majority"),
    "young": ([4, 5, 6], None, None),
    "unsettled": ([4, 5], None, None),
    "old": ([9, 10, 11], 10, "averaged"),
    "old-apart": ([10, 12, 15], None, None),
    "tied": ([4, 5, 4, 5], None, None),
}
PEERS = {
    "ageing_striped_bass": ("striped_bass_readers", "reader"),
    "ageing_alewife": ("alewife_structures", "structure"),
    "ageing_walleye": ("walleye_structures", "structure"),
}


def add_readings(records, survey_id, fish_id, ages, **columns):
    readings = [{"age": age, "reading": order} for order, age in enumerate(ages, 1)]
    records.add("ages", *readings, survey_id=survey_id, fish_id=fish_id, **columns)


def add_records(records):
    def fish(survey_id, fish_id, **columns):
        records.add("fish", {"length_mm": 400, **columns}, survey_id=survey_id, fish_id=fish_id, species="walleye")

    for name in ("consensus", "order", "structures", "spines", "blank", "zeros", "odd"):
        records.survey(f"age-{name}")
    for fish_id, (ages, _, _) in CONSENSUS.items():
        fish("age-consensus", fish_id)
        add_readings(records, "age-consensus", fish_id, ages)

    fish("age-order", "given", age=7)
    add_readings(records, "age-order", "given", [6], is_final=True)
    fish("age-order", "final")
    add_readings(records, "age-order", "final", [3, 3])
    records.add("ages", survey_id="age-order", fish_id="final", age=4, is_final=True)
    fish("age-order", "two-finals")
    add_readings(records, "age-order", "two-finals", [3, 4], is_final=True)

    records.setting("age-spines", "ageing_structure", "Spine")
    for survey_id in ("age-structures", "age-spines"):
        fish(survey_id, "both")
        add_readings(records, survey_id, "both", [5], structure="spine")
        add_readings(records, survey_id, "both", [4], structure="scale")
        fish(survey_id, "scale")
        add_readings(records, survey_id, "scale", [2], structure="scale")
        fish(survey_id, "given", age=3, structure="scale")

    for number, ages in enumerate([(3, 3), (4, 4), (5, 6), (4,)]):
        add_readings(records, "age-blank", number, ages, species="walleye")
    for number, ages in enumerate([(0, 0), (2, 3)]):
        add_readings(records, "age-zeros", number, ages, species="walleye")

    fish("age-odd", "fork", length_type="fork")
    fish("age-odd", "shared-id")
    add_readings(records, "age-odd", "shared-id", [2], species="bluegill", length_mm=120)

    for case, (file, column) in PEERS.items() if HAS_SHARED else ():
        records.survey(case)
        for number, row in enumerate(read_rows(PEER_VALUES / f"{file}.csv")):
            readings = [{column: source, "age": age} for source, age in row.items() if age]
            records.add("ages", *readings, survey_id=case, fish_id=number, species="walleye")


def ages(warehouse, survey_id, column):
    return {row["fish_id"]: (row["age"], row[column]) for row in warehouse.rows("fish", survey_id=survey_id)}


def issues(warehouse, survey_id):
    return [row["issue"] for row in warehouse.rows("data_issues", survey_id=survey_id)]


def test_readers_settle_on_an_age_or_none(warehouse):
    assert ages(warehouse, "age-consensus", "age_basis") == {name: case[1:] for name, case in CONSENSUS.items()}
    assert issues(warehouse, "age-consensus").count("readers disagree") == 4


def test_the_third_readers_side_and_the_discard_rate(warehouse):
    row = warehouse.one("ageing_precision", survey_id="age-consensus")
    assert (row["n_third_readings"], row["n_sided_with_first"], row["n_sided_with_second"]) == (7, 2, 2)
    assert (row["n_averaged"], row["discard_rate"]) == (1, 0.4)


def test_fish_age_beats_the_final_reading_which_beats_consensus(warehouse):
    assert ages(warehouse, "age-order", "age_basis") == {
        "given": (7, "given in fish"),
        "final": (4, "final reading"),
        "two-finals": (None, None),
    }
    assert issues(warehouse, "age-order").count("age conflict") == 2


def test_an_agreed_age_on_its_own_row_is_not_a_reading(warehouse):
    assert warehouse.one("ageing_precision", survey_id="age-order")["agreement"] == 0.5


def test_the_commonest_structure_is_used_unless_one_is_set(warehouse):
    assert ages(warehouse, "age-structures", "structure") == {
        "both": (4, "scale"),
        "scale": (2, "scale"),
        "given": (3, "scale"),
    }
    assert ages(warehouse, "age-spines", "structure") == {
        "both": (5, "spine"),
        "scale": (None, None),
        "given": (None, None),
    }
    assert "structures disagree" in issues(warehouse, "age-structures")
    assert "structures disagree" not in issues(warehouse, "age-spines")


def test_a_fish_read_once_is_no_disagreement(warehouse):
    assert warehouse.one("ageing_precision", survey_id="age-blank")["agreement"] == pytest.approx(2 / 3)
    pairs = warehouse.rows("age_agreement", survey_id="age-blank")
    assert [(row["first_age"], row["second_age"], row["n_fish"]) for row in pairs] == [(3, 3, 1), (4, 4, 1), (5, 6, 1)]


@pytest.mark.parametrize("table", ["ageing_precision", "ageing_bias"])
def test_age_zero_counts_as_no_error(warehouse, table):
    row = warehouse.one(table, survey_id="age-zeros")
    assert (row["ape_pct"], row["acv_pct"]) == pytest.approx((10, 14.142), abs=0.001)


def test_odd_rows_are_flagged(warehouse):
    assert {"mixed length types", "aged fish differs"} <= set(issues(warehouse, "age-odd"))
    assert ages(warehouse, "age-odd", "age_basis")["shared-id"] == (None, None)


@needs_shared
@pytest.mark.parametrize("case", PEERS)
def test_precision_and_symmetry_match_fsa(warehouse, case):
    rows = {
        f"{row['first_source']}+{row['second_source']}" if case == "ageing_walleye" else "": row
        for row in warehouse.rows("ageing_bias", survey_id=case)
    }
    if case == "ageing_walleye":
        rows["otolith+spine+scale"] = warehouse.one("ageing_precision", survey_id=case, structure="otolith;scale;spine")
    columns = {"n": "n_fish", "percent_agreement": "agreement", "ape": "ape_pct", "acv": "acv_pct"}
    for test in ("mcnemar", "evans_hoenig", "bowker"):
        columns |= {f"{test}_chisq": f"{test}_chi_square", f"{test}_df": f"{test}_df", f"{test}_p": f"{test}_p"}
    for quantity, column in columns.items():
        for group, expected in peer_values(case, quantity).items():
            assert rows[group][column] * (100 if column == "agreement" else 1) == expected, (quantity, group)

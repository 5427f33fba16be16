"""A limit in fork length is never set against total lengths."""

import pytest

REASON = "the legal length is a fork length, not a total length"


def add_records(records):
    for kind in ("total", "fork"):
        survey = f"limit-{kind}"
        records.survey(survey, "2001-05-01", end_date="2002-06-01")
        settings = {"legal_length_mm": 300, "legal_length_type": kind, "recruit_window_mm": 30, "assumed_abundance": 90}
        for name, value in settings.items():
            records.setting(survey, name, value, species="walleye")
        fish = {"survey_id": survey, "species": "walleye", "length_mm": 320, "weight_g": 300}
        records.add("fish", *({"tag": tag} for tag in range(10)), date="2001-05-01", age=3, **fish)
        records.add("fish", *({"tag": tag} for tag in range(4)), date="2002-05-01", is_recapture=True, **fish)
        young = [{"age": 1, "count": 40, "length_mm": 150}, {"age": 2, "count": 20, "length_mm": 250}]
        records.add("fish", *young, survey_id=survey, species="walleye", date="2001-05-01")


@pytest.mark.parametrize(
    ("table", "where", "column", "status", "by_total_length"),
    [
        ("marked_cohorts", {}, "n_legal", "status", 10),
        ("multi_year_abundance", {}, "abundance", "status", 11 * 5 / 5),
        ("multi_year_abundance", {}, "one_year_abundance", "one_year_status", 11 * 5 / 5 - 1),
        ("fishable_recruitment", {"year": 2001}, "recruit_share", "status", 1),
        ("standing_crop", {}, "mean_weight_g", "status", 300),
    ],
)
def test_what_needs_the_limit_is_null_with_the_reason(warehouse, table, where, column, status, by_total_length):
    total, fork = (warehouse.one(table, survey_id=f"limit-{kind}", **where) for kind in ("total", "fork"))
    assert (total[column], fork[column]) == (pytest.approx(by_total_length), None)
    assert REASON in fork[status]


def test_the_yield_model_and_the_catch_curve_do_without_it(warehouse):
    lengths = [
        warehouse.one("yield_parameters", survey_id=f"limit-{kind}")["min_length_mm"] for kind in ("total", "fork")
    ]
    assert lengths == [300, None]
    curve = warehouse.one("mortality", survey_id="limit-fork", sex="all", method="catch_curve")
    assert (curve["min_age"], curve["min_age_rule"]) == (1, f"peak age ({REASON})")

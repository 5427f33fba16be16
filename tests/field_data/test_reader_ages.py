"""Check figures from the notes that come with the reader-ages files."""

import pytest

from support.shared import FIELD_DATA, HAS_SHARED, needs_shared

pytestmark = needs_shared


def add_records(records):
    if HAS_SHARED:
        for author, mapping in (("Dembkowski", "reader-ages-walleye"), ("Faust", "reader-ages-pike")):
            records.load(*(FIELD_DATA / "reader-ages").glob(f"{author}*.xlsx"), "--mapping", mapping)


@pytest.mark.parametrize(
    ("surveys", "structure", "expected"),
    [
        ("dembkowski-%", "otolith", [735, 554, 3.276, 2.317]),
        ("dembkowski-%", "spine", [735, 402, 9.196, 6.503]),
        ("faust-Devils Lake", "cleithrum", [66, 27, 10.233, 7.761]),
    ],
)
def test_fish_agreement_acv_and_ape(warehouse, surveys, structure, expected):
    (row,) = warehouse.query(
        """select sum(n_compared), sum(agreement * n_compared),
            weighted_avg(acv_pct, n_compared), weighted_avg(ape_pct, n_compared)
        from ageing_precision where survey_id like ? and structure = ?""",
        surveys,
        structure,
    )
    assert list(row.values()) == pytest.approx(expected, abs=0.0005)

"""The check figures of bc-kootenay-tag-returns."""

from collections import Counter

import pytest

from support.shared import FIELD_DATA, HAS_SHARED, needs_shared

pytestmark = needs_shared
SURVEY = "kootenay-2008-2013"


def add_records(records):
    if not HAS_SHARED:
        return
    import pyreadr

    folder = records.folder.with_name("kootenay")
    folder.mkdir(parents=True)
    for name in ("capture", "recapture"):
        table = pyreadr.read_r(FIELD_DATA / "bc-kootenay-tag-returns" / f"{name}.rda")[name]
        table.to_csv(folder / f"{name}.csv", index=False)
    records.load(folder, "--mapping", "bc-kootenay-tag-returns")


def test_releases(warehouse):
    fish = warehouse.rows("fish", survey_id=SURVEY)
    assert Counter(row["species"] for row in fish) == {"rainbow trout": 153, "bull trout": 92}
    assert sum(row["tag_reward"] == 100 for row in fish) == 240


def test_every_return_matches_a_release(warehouse):
    returns = warehouse.rows("tag_returns", survey_id=SURVEY, status="ok")
    assert Counter((row["species"], row["fate"]) for row in returns) == {
        ("rainbow trout", "kept"): 19,
        ("rainbow trout", "released"): 7,
        ("bull trout", "kept"): 22,
        ("bull trout", "released"): 6,
    }
    tags = Counter((row["tag"] is not None, row["second_tag"] is not None) for row in returns)
    assert tags == {(True, True): 45, (True, False): 3, (False, True): 6}


@pytest.mark.parametrize(("species", "share"), [("rainbow trout", 0.098039), ("bull trout", 0.130435)])
def test_harvest_within_a_year_of_each_tagging(warehouse, species, share):
    row = warehouse.one("exploitation", survey_id=SURVEY, species=species, method="all_tags")
    assert row["exploitation"] == pytest.approx(share, abs=5e-7)

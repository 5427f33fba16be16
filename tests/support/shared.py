"""Reference material that belongs to others and is read where it lies, beside the checkout."""

import csv
import os
from pathlib import Path

import pytest

REPOSITORY = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("FYKE_SHARED") or REPOSITORY.parent / "shared")
FIELD_DATA = SHARED / "field-data"
PEER_VALUES = SHARED / "peer-values"
PUBLISHED = SHARED / "published"

HAS_SHARED = FIELD_DATA.is_dir()
needs_shared = pytest.mark.skipif(not HAS_SHARED, reason="needs the reference data in ../shared")


def read_rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def peer_values(case, quantity):
    """{group: value}, where each value compares equal within the peer's stated tolerance."""
    found = {
        row["group"]: pytest.approx(value, abs=float(row["rel_tol"]) * abs(value) + 1e-9, rel=0)
        for row in read_rows(PEER_VALUES / "expected.csv")
        if (row["case"], row["quantity"]) == (case, quantity)
        for value in [float(row["value"])]
    }
    assert found, f"expected.csv has no {quantity} for {case}"
    return found

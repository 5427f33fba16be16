"""Comparing Fyke's results with the figures that the Michigan reports printed.

Each module of tests/published has `add_records(records)`, `figures(warehouse)` giving {case_id: value},
and NOT_COMPUTED, which maps case id patterns to the reason why Fyke has no such figure.
"""

from functools import cache

from support.shared import PUBLISHED, read_rows

REPORTS = ("houghton-2001", "peavy-2004", "sturgeon-1980", "sugarloaf-1951")


@cache
def cases():
    """Every row of the answer keys, by case id."""
    return {
        row["case_id"]: {**row, "report": report}
        for report in REPORTS
        for row in read_rows(PUBLISHED / report / "expected.csv")
    }


def testable(*quantities, report=None):
    """The cases of these quantities that have a right answer."""
    return [
        case
        for case in cases().values()
        if case["quantity"] in quantities and case["status"] != "not-reproducible" and report in (None, case["report"])
    ]


def check_figures(figures):
    """Where the report contradicts its own inputs, the right answer is the recomputed one."""
    assert figures
    misses = []
    for case_id, value in figures.items():
        case = cases()[case_id]
        right = float(case["recomputed" if case["status"] == "erratum" else "published"])
        if value is None or not abs(value - right) <= float(case["abs_tolerance"]) + 1e-9:
            misses.append(f"{case_id}: {value}, not {right} +/- {case['abs_tolerance']}")
    assert not misses, "\n".join(misses)

"""docs/validation.md accounts for every figure of the four reports."""

from collections import Counter, defaultdict
from fnmatch import fnmatchcase
from pathlib import Path

import pytest

from support.generated import check_current, markdown_table, page
from support.published import cases, check_figures
from support.shared import needs_shared

TITLES = {
    "houghton-2001": "Houghton Lake (Clark, Hanchin and Lockwood 2004)",
    "peavy-2004": "Peavy Pond (Hanchin 2011)",
    "sturgeon-1980": "Lake sturgeon (Baker 1980)",
    "sugarloaf-1951": "Sugarloaf Lake (Cooper 1952)",
}
OUTCOMES = ("Reproduced", "Errata recomputed", "Inputs not printed", "Not computed")
INTRODUCTION = """
Fyke is checked against the figures printed in four Michigan DNR reports. The tests in `tests/published` rebuild raw
rows from each report's tallies, put them through `fyke load` and `fyke build`, and compare the result tables with the
printed figures, to half the last printed digit unless rounded inputs need more. `make docs` regenerates this page; it
needs the reference data in `../shared`.

The reports' figures were model-transcribed from OCR text and checked against printed totals, not against page images,
so an erratum that hangs on one digit could be an OCR slip. Where a report contradicts its own inputs, Fyke gives the
value that follows from the inputs. Where an input is not printed but follows from printed results, the tests use that
value. The [methods pages](README.md#methods) give the comparisons with the R packages FSA and tidycreel.
"""


@pytest.fixture
def subjects(request):
    here = Path(__file__)
    modules = {item.module for item in request.session.items if item.path.parent == here.parent and item.path != here}
    if len(modules) < len(list(here.parent.glob("test_*.py"))) - 1:
        pytest.skip("needs all of tests/published in one run")
    return sorted(modules, key=lambda module: module.__name__)


def label(case):
    return ", ".join(filter(None, (case["quantity"].replace("_", " "), case["species"], case["group"])))


def quantities(group):
    counts = Counter(case["quantity"].replace("_", " ") for case in group)
    return ", ".join(f"{name} ({n})" for name, n in counts.items())


def sort_out(report, figures, reasons):
    """The report's cases by outcome."""
    found = defaultdict(list)
    for case_id, case in cases().items():
        if case["report"] != report:
            continue
        if case["status"] == "not-reproducible":
            found["Inputs not printed"].append(case)
        elif case_id in figures:
            found["Errata recomputed" if case["status"] == "erratum" else "Reproduced"].append(case)
        else:
            reason = next((why for pattern, why in reasons.items() if fnmatchcase(case_id, pattern)), None)
            found["Not computed"].append({**case, "reason": reason})
    return found


def section(title, found, figures):
    by_reason = defaultdict(list)
    for case in found["Not computed"]:
        by_reason[case["reason"]].append(case)
    errata = [
        (
            label(case),
            case["source"],
            case["published"],
            f"{figures[case['case_id']]:.5g}" if case["case_id"] in figures else f"{case['recomputed']} (by hand)",
        )
        for case in (*found["Errata recomputed"], *found["Not computed"])
        if case["status"] == "erratum"
    ]
    left_out = [(quantities(group), reason) for reason, group in by_reason.items()]
    left_out.append(
        (quantities(found["Inputs not printed"]), "The report does not print the rows or counts behind them.")
    )
    return "\n\n".join(
        [
            f"## {title}",
            markdown_table(["Erratum", "Where", "Printed", "From its inputs"], errata),
            markdown_table(["Figures not reproduced", "Why"], left_out),
        ]
    )


@needs_shared
def test_validation_page_is_current_and_complete(subjects, warehouse):
    figures = {case_id: value for module in subjects for case_id, value in module.figures(warehouse).items()}
    reasons = {pattern: why for module in subjects for pattern, why in getattr(module, "NOT_COMPUTED", {}).items()}
    check_figures(figures)
    found = {title: sort_out(report, figures, reasons) for report, title in TITLES.items()}
    assert [case["case_id"] for one in found.values() for case in one["Not computed"] if not case["reason"]] == []
    totals = [(title, *(len(one[outcome]) for outcome in OUTCOMES)) for title, one in found.items()]
    sections = [section(title, one, figures) for title, one in found.items()]
    text = page("Validation", INTRODUCTION, markdown_table(["Report", *OUTCOMES], totals), *sections)
    check_current("docs/validation.md", text)

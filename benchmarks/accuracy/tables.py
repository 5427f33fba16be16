"""The results as Markdown, and their place in docs/accuracy.md."""

from collections.abc import Iterable, Sequence
from math import isnan, sqrt
from pathlib import Path

import pandas as pd
from benchmarks.accuracy.design import Arm
from benchmarks.accuracy.results import Results

PAGE = Path(__file__).parents[2] / "docs" / "accuracy.md"
MARKER = "<!-- The study writes everything below this line. -->"
MOST_BIAS, LEAST_COVERAGE, MOST_COVERAGE = 0.03, 0.92, 0.98


def verdict(bias: float, bias_error: float, coverage: float, n_lakes: int) -> str:
    """A miss is in bold where it is over two Monte Carlo errors from the target, and else has a question mark."""
    errors_beyond = {
        "high": (bias - MOST_BIAS) / bias_error,
        "low": (-bias - MOST_BIAS) / bias_error,
        "covers too seldom": (LEAST_COVERAGE - coverage) / sqrt(LEAST_COVERAGE * (1 - LEAST_COVERAGE) / n_lakes),
        "covers too often": (coverage - MOST_COVERAGE) / sqrt(MOST_COVERAGE * (1 - MOST_COVERAGE) / n_lakes),
    }
    misses = [f"**{miss}**" if errors > 2 else f"{miss}?" for miss, errors in errors_beyond.items() if errors > 0]
    return ", ".join(misses) or "met"


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in [headings, ["---"] * len(headings), *rows])


def _changes(arm: Arm) -> str:
    values = {
        name: "unset" if value is None else str(value).lower() for name, value in (arm.scenario | arm.walleye).items()
    }
    values |= {item["name"]: str(item["value"]) for item in arm.settings if "every" not in item}
    return "".join(f", `{name}` {value}" for name, value in values.items())


def _section(arm: Arm, results: Results) -> str:
    rows = [
        (
            row.quantity,
            row.method + (f" ({row.n_estimated:,} lakes)" if row.n_estimated < arm.lakes else ""),
            "" if isnan(row.bias) else f"{100 * row.bias:+.1f} ± {100 * row.bias_error:.1f}",
            "no limits" if isnan(row.coverage) else f"{100 * row.coverage:.1f} ± {100 * row.coverage_error:.1f}",
            "" if isnan(row.half_width) else f"{100 * row.half_width:.0f}",
            verdict(row.bias, row.bias_error, row.coverage, row.n_estimated),
        )
        for row in results.summary[results.summary.arm == arm.name].itertuples()
    ]
    table = _table(["Quantity", "Method", "Bias, %", "Coverage, %", "Half-width, %", "Target"], rows)
    heading = f"### {arm.title}\n\n{arm.lakes:,} lakes{_changes(arm)}. {arm.note}".rstrip()
    return f"{heading}\n\n{table}"


def as_markdown(arms: list[Arm], results: Results, seed: int) -> str:
    # Each kind of study first appears with its assumptions holding.
    sizes = pd.concat(results.sample_sizes[results.sample_sizes.arm == arm.name] for arm in arms)
    sizes = sizes.drop_duplicates("sample")
    rows = [(row.sample, f"{row.median:,.0f}", f"{row.low:,.0f}") for row in sizes.itertuples()]
    parts = [
        "## Results",
        f"Simulated data: {sum(arm.lakes for arm in arms):,} lakes, seed {seed}. Sample sizes where assumptions hold:",
        _table(["Sample", "Median", "95% of lakes have at least"], rows),
        *(_section(arm, results) for arm in arms),
    ]
    return "\n\n".join(parts) + "\n"


def write_page(markdown: str) -> None:
    text = PAGE.read_text(encoding="utf-8").partition(MARKER)[0]
    PAGE.write_text(f"{text}{MARKER}\n\n{markdown}", encoding="utf-8", newline="\n")

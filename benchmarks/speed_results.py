"""The benchmark's figures: each is printed as it comes, and all of them at the end as Markdown."""

import sys
from dataclasses import dataclass, field

from speed_measuring import GIB, Cost


def _table(header: str, rows: list[str]) -> list[str]:
    return ["", f"| {header} |", "|---" * (header.count("|") + 1) + "|", *(f"| {row} |" for row in rows)]


@dataclass
class Results:
    preamble: list[str] = field(default_factory=list)
    costs: list[str] = field(default_factory=list)
    targets: list[str] = field(default_factory=list)

    def _add(self, rows: list[str], row: str) -> None:
        rows.append(row)
        print(row, file=sys.stderr, flush=True)

    def note(self, text: str) -> None:
        self._add(self.preamble, text)

    def cost(self, name: str, cost: Cost) -> Cost:
        self._add(self.costs, f"{name} | {cost.seconds:.1f} | {cost.cpu_seconds:.1f} | {cost.peak_bytes / GIB:.2f}")
        return cost

    def target(self, name: str, found: str, wanted: str, holds: bool) -> None:
        self._add(self.targets, f"{name} | {found} | {wanted} | {'yes' if holds else '**no**'}")

    def markdown(self) -> str:
        return "\n".join([
            *self.preamble,
            *_table("Step | Seconds | CPU seconds | Peak GiB", self.costs),
            *_table("Figure | Measured | Target | Holds", self.targets),
        ])  # fmt: skip

"""Rounding result columns for print."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from fyke.report.document import MISSING, Cell
from fyke.report.results import Row
from fyke.report.wording import joined, sentence

MINUS = "\N{MINUS SIGN}"
_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)


def _rounded(value: float, decimals: int) -> Decimal:
    """Halves go up, as in a spreadsheet. Twelve digits first drop the noise of a unit conversion."""
    return Decimal(f"{value:.12g}").quantize(Decimal(1).scaleb(-decimals), context=_HALF_UP)


def caveat(row: Row | None, column: str = "status") -> str | None:
    """A row's status as a sentence, unless it is ok."""
    status = row.get(column) if row else None
    return sentence(status) if status and status != "ok" else None


def cautions(rows: Iterable[Row]) -> str:
    """The caveats of what a figure draws, to end its caption."""
    species: dict[str, dict[str, None]] = {}
    for row in rows:
        if row["status"] != "ok":
            species.setdefault(row["status"], {})[row["species"]] = None
    return "".join(f" Caution for {joined(names)}: {status}." for status, names in species.items())


@dataclass(frozen=True)
class Format:
    decimals: int = 0
    factor: float = 1
    suffix: str = ""
    is_signed: bool = False

    def __call__(self, value: float | None) -> str:
        return MISSING if value is None else self._digits(value) + self.suffix

    def _digits(self, value: float) -> str:
        shown = _rounded(value * self.factor, self.decimals)
        # Zero means that none was found, so a small number is never rounded to it.
        if not shown and value > 1e-9 and not self.is_signed:
            return f"<{10**-self.decimals:.{self.decimals}f}"
        sign = MINUS if shown < 0 else "+" if shown > 0 and self.is_signed else ""
        return f"{sign}{abs(shown):,f}"

    def span(self, lower: float | None, upper: float | None) -> str:
        if lower is None:
            return "" if upper is None else f"up to {self(upper)}"
        if upper is None:
            return f"{self(lower)} or more"
        if self(lower) == self(upper):
            return self(upper)
        start, end = (
            self._digits(lower if lower < 0 or _rounded(lower * self.factor, self.decimals) else 0),
            self(upper),
        )
        return f"{start}{MISSING}{end}" if start[0].isdigit() and end[0].isdigit() else f"{start} to {end}"

    def limits(self, row: Row, column: str) -> str:
        lower, upper = row.get(f"{column}_lower"), row.get(f"{column}_upper")
        return "" if row[column] is None or lower == upper else self.span(lower, upper)

    def cell(self, value: float | None, detail: str = "", note: str | None = None) -> Cell:
        return Cell(self(value), f"({detail})" if detail else "", note, value, is_number=True)

    def estimate(self, row: Row | None, column: str, status: str = "status") -> Cell:
        """The value with its 95% limits, and its caveat or the reason that there is none."""
        return self.cell(row[column], self.limits(row, column), caveat(row, status)) if row else Cell()

    def with_spread(self, row: Row | None, column: str, spread: str | None = None) -> Cell:
        """The same with a standard error, or another column, in place of the limits."""
        if not row:
            return Cell()
        error = row[spread or f"{column}_se"]
        return self.cell(row[column], "" if None in (error, row[column]) else self(error), caveat(row))

    def phrase(self, row: Row, column: str, unit: str = "") -> str:
        """'4,082 fish (95% limits 3,067-5,551)'."""
        limits = self.limits(row, column)
        return f"{self(row[column])} {unit}".strip() + (f" (95% limits {limits})" if limits else "")


WHOLE = Format(0)
TENTHS = Format(1)
HUNDREDTHS = Format(2)
THOUSANDTHS = Format(3)
PERCENT = Format(0, 100, "%")
FINE_PERCENT = Format(1, 100, "%")


def percent_for(rate: float | None) -> Format:
    """A tenth of a point matters only in a small rate."""
    return FINE_PERCENT if rate is not None and rate < 0.15 else PERCENT


def plain(value: int | None) -> Cell:
    """A year or an age: no thousands separator."""
    return Cell(MISSING if value is None else str(value), value=value)


def p_value(value: float | None, note: str | None = None) -> Cell:
    return THOUSANDTHS.cell(None if value is None else max(value, 1e-6), note=note)


def fitting(values: Iterable[float | None], factor: float = 1) -> Format:
    """Enough decimals to give the largest value three figures."""
    largest = max((abs(value * factor) for value in values if value), default=100)
    return Format(min(3, max(0, 2 - math.floor(math.log10(largest)))), factor)


def about(value: float) -> str:
    """To two figures, for a sentence."""
    digits = math.floor(math.log10(value)) - 1 if value >= 100 else 0
    return f"{_rounded(value, -digits):,f}"

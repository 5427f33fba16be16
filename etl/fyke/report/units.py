"""The two systems of units that a report can be in."""

from dataclasses import dataclass
from enum import StrEnum

from fyke.report.numbers import Format

MM_PER_INCH = 25.4


class System(StrEnum):
    US = "us"
    METRIC = "metric"


@dataclass(frozen=True)
class Units:
    """The names are also the endings of the result tables' columns."""

    length: str
    length_format: Format  # From millimetres.
    weight: str
    area: str
    area_word: str
    areas: str

    @property
    def is_metric(self) -> bool:
        return self.length == "mm"

    def in_length(self, millimetres: float) -> float:
        return millimetres * self.length_format.factor

    def bare_length(self, millimetres: float) -> str:
        """A chosen length, such as a size limit or a bin's edge, with no idle decimals."""
        return f"{round(self.in_length(millimetres), 1 if self.is_metric else 2):g}"

    def exact_length(self, millimetres: float) -> str:
        return f"{self.bare_length(millimetres)} {self.length}"


UNITS = {
    System.US: Units("in", Format(1, 1 / MM_PER_INCH), "lb", "acre", "acre", "acres"),
    System.METRIC: Units("mm", Format(0), "kg", "ha", "hectare", "ha"),
}

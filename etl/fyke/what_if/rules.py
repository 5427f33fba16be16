"""Length rules, and reading them from the command line."""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass

from fyke.errors import UsageError
from fyke.tables.declaration import UNITS, Kind

_MM_PER = {unit: float(size) for unit, size in UNITS[Kind.LENGTH].items()}
_LENGTH = re.compile(r"(\d+\.?\d*|\.\d+)\s*(in|mm|cm)?")


@dataclass(frozen=True)
class Units:
    length: str
    weight: str

    def show(self, length_mm: float) -> str:
        return f"{round(length_mm / _MM_PER[self.length], 2):g}"


IMPERIAL, METRIC = Units("in", "lb"), Units("mm", "kg")


@dataclass(frozen=True)
class Rule:
    """Which fish may be kept. The fields are columns of yield_parameters."""

    entry_age: float | None = None
    min_length_mm: float | None = None
    max_length_mm: float | None = None
    slot_lower_mm: float | None = None
    slot_upper_mm: float | None = None

    @property
    def has_start(self) -> bool:
        return self.entry_age is not None or self.min_length_mm is not None

    def describe(self, units: Units) -> str:
        if self.entry_age is not None:
            parts = [f"from age {self.entry_age:g}"]
        else:
            parts = [f"{units.show(self.min_length_mm)} {units.length} minimum" if self.min_length_mm else "no minimum"]
        if self.max_length_mm is not None:
            parts.append(f"{units.show(self.max_length_mm)} {units.length} maximum")
        if self.slot_lower_mm is not None and self.slot_upper_mm is not None:
            parts.append(f"{units.show(self.slot_lower_mm)}-{units.show(self.slot_upper_mm)} {units.length} protected")
        return ", ".join(parts)


def _items(values: Iterable[str] | None) -> list[str]:
    return [item.strip().lower() for value in values or () for item in re.split("[,;]", value)]


def _millimetres(option: str, text: str, unit: str) -> float:
    if not (match := _LENGTH.fullmatch(text.strip())):
        raise UsageError(f"{option}: '{text}' is not a length. Write it as 15, 15in, 380mm or 38cm.")
    return round(float(match[1]) * _MM_PER[match[2] or unit], 4)


def read_lengths(option: str, values: Iterable[str] | None, units: Units) -> list[float]:
    return [_millimetres(option, item, units.length) for item in _items(values)]


def read_slots(option: str, values: Iterable[str] | None, units: Units) -> list[tuple[float, float]]:
    slots = []
    for item in _items(values):
        start, _, end = item.partition("-")
        unit = item[-2:] if item[-2:] in _MM_PER else units.length
        if not end or (lower := _millimetres(option, start, unit)) >= (upper := _millimetres(option, end, unit)):
            raise UsageError(f"{option}: '{item}' is not a slot. Give the shorter length first: 18-24, or 450-600mm.")
        slots.append((lower, upper))
    return slots


def read_numbers(option: str, values: Iterable[str] | None, lowest: float, highest: float) -> list[float]:
    numbers = []
    for item in _items(values):
        try:
            number = float(item)
        except ValueError:
            number = math.nan
        if not lowest <= number <= highest:
            raise UsageError(f"{option}: '{item}' is not a number from {lowest:g} to {highest:g}.")
        numbers.append(number)
    return numbers


def read_shares(option: str, values: Iterable[str] | None, highest: float) -> list[float]:
    """Fractions, or percentages that say so."""
    try:
        return [
            read_numbers(option, [item[:-1]], 0, 100 * highest)[0] / 100
            if item.endswith("%")
            else read_numbers(option, [item], 0, highest)[0]
            for item in _items(values)
        ]
    except UsageError as error:
        raise UsageError(f"{error} Write a share as 0.25 or 25%.") from None

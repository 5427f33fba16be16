"""What a schedule is drawn from: periods, shifts, holidays and the survey's layout."""

import re
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

from fyke.errors import FykeError, UsageError
from fyke.warehouse import connect

_SHIFT = re.compile(r"\s*(\d{1,2}):?([0-5]\d)\s*[-\u2013]\s*(\d{1,2}):?([0-5]\d)\s*")
_MINUTES_PER_DAY = 24 * 60


@dataclass(frozen=True, order=True)
class Shift:
    """Minutes after midnight."""

    start: int
    end: int


@dataclass(frozen=True)
class Period:
    name: str
    start: date
    end: date
    shifts: tuple[Shift, ...]

    @property
    def dates(self) -> list[date]:
        return [self.start + timedelta(days) for days in range((self.end - self.start).days + 1)]


@dataclass(frozen=True)
class Design:
    periods: tuple[Period, ...]
    holidays: frozenset[date]
    sections: tuple[str, ...]
    n_starting_points: int
    n_weekdays: int
    n_counts: int
    samples_holidays: bool

    def day_type(self, day: date) -> str:
        return "weekend" if day.isoweekday() > 5 or day in self.holidays else "weekday"


def parse_shifts(texts: Iterable[str], where: str, error: type[FykeError] = UsageError) -> tuple[Shift, ...]:
    shifts = set()
    for text in texts:
        match = _SHIFT.fullmatch(text)
        shift = match and Shift(int(match[1]) * 60 + int(match[2]), int(match[3]) * 60 + int(match[4]))
        if not shift or not shift.start < shift.end <= _MINUTES_PER_DAY:
            raise error(f"{where}: found '{text.strip()}', expected a shift within one day, such as 06:00-14:30.")
        shifts.add(shift)
    return tuple(sorted(shifts))


def monthly_periods(start: date, end: date, shifts: tuple[Shift, ...]) -> tuple[Period, ...]:
    if end < start:
        raise UsageError(f"--end ({end}) is before --start ({start}). Check both dates.")
    months: dict[str, list[date]] = {}
    for day in Period("", start, end, shifts).dates:
        months.setdefault(f"{day:%Y-%m}", []).append(day)
    return tuple(Period(name, days[0], days[-1], shifts) for name, days in months.items())


def read_survey(
    workspace: Path | None, survey_id: str, given: tuple[Shift, ...], default: tuple[Shift, ...]
) -> tuple[tuple[Period, ...], set[date]]:
    """A survey's periods and holidays. Shifts are those `given`, else the period's own, else the default."""
    with closing(connect(workspace)) as warehouse:
        rows = warehouse.execute(
            "select period, start_date, end_date, shifts from creel_periods where survey_id = ? order by start_date",
            [survey_id],
        ).fetchall()
        holidays = warehouse.execute(
            "select date from holidays where survey_id is null or survey_id = ?", [survey_id]
        ).fetchall()
    if not rows:
        raise FykeError(
            f"The warehouse has no creel_periods for survey '{survey_id}'. "
            "Load them and run `fyke build`, or give --start and --end instead."
        )
    periods = []
    for name, start, end, listed in rows:
        texts = [text for text in (listed or "").split(";") if text.strip()]
        shifts = given or parse_shifts(texts, f"creel_periods, period {name}, column shifts", FykeError) or default
        periods.append(Period(name, start, end, shifts))
    return tuple(periods), {day for (day,) in holidays}

"""The random draw, after the designs of Clark et al. (2004) and Hanchin (2011)."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from itertools import pairwise
from random import Random

from fyke.scheduling.design import Design, Shift

DIRECTIONS = ("clockwise", "counter-clockwise")


@dataclass(frozen=True)
class WorkDay:
    date: date
    period: str
    day_type: str
    shift: Shift
    section: str
    starting_point: int
    direction: str
    count_times: tuple[int, ...]  # minutes after midnight


def _draw_dates(design: Design, random: Random) -> set[date]:
    """Whole weeks are drawn, so that a weekday at the edge of a period has the same chance as any other."""
    mondays = {day - timedelta(day.weekday()) for period in design.periods for day in period.dates}
    chosen = set()
    for monday in sorted(mondays):
        week = [monday + timedelta(days) for days in range(7)]
        weekdays = [day for day in week if design.day_type(day) == "weekday"]
        chosen |= set(random.sample(weekdays, min(design.n_weekdays, len(weekdays))))
        chosen |= set(week) - set(weekdays)
    return chosen if design.samples_holidays else chosen - design.holidays


def _counting_minutes(shifts: Sequence[Shift]) -> list[list[int]]:
    """The minutes at which each shift may count. Shifts split an overlap, or midday would be counted too often."""
    minutes: list[list[int]] = [[] for _ in shifts]
    for start, end in pairwise(sorted({edge for shift in shifts for edge in (shift.start, shift.end)})):
        on_duty = [own for shift, own in zip(shifts, minutes, strict=True) if shift.start <= start < shift.end]
        for minute in range(start, end if on_duty else start):
            on_duty[(minute - start) * len(on_duty) // (end - start)].append(minute)
    return minutes


def _in_shuffled_rounds(sections: Sequence[str], random: Random) -> Iterator[str]:
    while True:
        yield from random.sample(sections, len(sections))


def draw_schedule(design: Design, seed: int) -> list[WorkDay]:
    random = Random(seed)
    chosen = _draw_dates(design, random)
    days = []
    for period in design.periods:
        minutes = dict(zip(period.shifts, _counting_minutes(period.shifts), strict=True))
        # Every section has its turn in a stratum before any has another, so none is left uncounted by chance.
        turns = {day_type: _in_shuffled_rounds(design.sections, random) for day_type in ("weekday", "weekend")}
        for day in sorted(chosen.intersection(period.dates)):
            (shift,) = random.choices(period.shifts, [len(own) for own in minutes.values()])
            spacing, offset = len(minutes[shift]) / design.n_counts, random.random()
            days.append(
                WorkDay(
                    date=day,
                    period=period.name,
                    day_type=design.day_type(day),
                    shift=shift,
                    section=next(turns[design.day_type(day)]),
                    starting_point=random.randint(1, design.n_starting_points),
                    direction=random.choice(DIRECTIONS),
                    count_times=tuple(minutes[shift][int((n + offset) * spacing)] for n in range(design.n_counts)),
                )
            )
    return days


def planned_counts(design: Design, days: Sequence[WorkDay]) -> dict[tuple[str, str, str], int]:
    """Counts in each period, day type and section, those with none included."""
    visits = Counter((day.period, day.day_type, day.section) for day in days)
    return {
        (period.name, day_type, section): visits[period.name, day_type, section] * design.n_counts
        for period in design.periods
        for day_type in sorted({design.day_type(day) for day in period.dates})
        for section in design.sections
    }

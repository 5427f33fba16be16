"""Small creel surveys for hand arithmetic.

June 2024 begins on a Saturday, and has 20 weekdays and 10 weekend days. A plain number is a day of that month.
"""

from itertools import count

JUNE = ("june", "2024-06-01", "2024-06-30")
ONE_WEEK = ("week", "2024-06-03", "2024-06-07")  # five weekdays and no weekend
FOUR_DAYS = ("days", "2024-06-01", "2024-06-04")  # two days of each type


def _date(day):
    return f"2024-06-{day:02}" if isinstance(day, int) else day


class Creel:
    def __init__(self, records, name, *periods, hours=10, acres=None, settings=None, **period_columns):
        self.records, self.survey_id, self.ids = records, f"creel-{name}", count(1)
        records.survey(self.survey_id, area_acres=acres)
        for period in periods:
            self.period(*period, hours=hours, **period_columns)
        for setting, value in (settings or {}).items():
            records.setting(self.survey_id, setting, value)

    def add(self, table, **columns):
        self.records.add(table, survey_id=self.survey_id, **columns)
        return self

    def period(self, period, start, end, hours=10, **columns):
        return self.add("creel_periods", period=period, start_date=start, end_date=end, fishing_hours=hours, **columns)

    def counts(self, by_day, unit="anglers", **columns):
        for day, numbers in by_day.items():
            for number in numbers if isinstance(numbers, list) else [numbers]:
                self.add("creel_counts", date=_date(day), count=number, unit=unit, **columns)
        return self

    def trip(self, day, hours, kept=None, released=None, complete=True, catch=None, **columns):
        """`kept` and `released` are walleye; `catch` maps other species to (kept, released)."""
        trip = {"interview_id": next(self.ids)}
        self.add("creel_interviews", date=_date(day), hours=hours, is_complete=complete, **trip, **columns)
        walleye = {} if kept is None else {"walleye": (kept, released)}
        for species, (n_kept, n_released) in (walleye | (catch or {})).items():
            self.add("creel_catch", species=species, harvested=n_kept, released=n_released, **trip)
        return self


def stratum(warehouse, table, name, **where):
    return warehouse.one(f"creel_{table}", survey_id=f"creel-{name}", **where)


def total(warehouse, table, name, **where):
    return warehouse.one(f"creel_{table}_totals", survey_id=f"creel-{name}", **(where or {"scope": "survey"}))


def values(row, *columns):
    return [row[column] for column in columns]

from collections import Counter
from datetime import date

import pandas as pd
import pytest

from fyke.scheduling.design import Design, Shift, monthly_periods
from fyke.scheduling.drawing import draw_schedule
from support.cli import run_fyke

# Twelve whole weeks, Monday to Sunday.
SUMMER = ("--start", "2025-06-02", "--end", "2025-08-24")


def add_records(records):
    records.survey("creel-planned")
    records.add(
        "creel_periods",
        {"period": "early", "start_date": "2025-12-22", "end_date": "2026-01-11", "shifts": "0700-1530; 0930-1800"},
        {"period": "late", "start_date": "2026-01-12", "end_date": "2026-02-01", "shifts": "11:00-19:30"},
        survey_id="creel-planned",
        fishing_hours=13,
    )
    records.add("holidays", survey_id="creel-planned", date="2025-12-25")


def drawn(path, *arguments, seed=1):
    run_fyke("schedule", *arguments, "--seed", seed, "--output", path)
    return pd.read_excel(path, engine="calamine")


def test_each_week_has_both_weekend_days_and_three_weekdays(tmp_path):
    days = drawn(tmp_path / "s.xlsx", *SUMMER, "--holiday", "2025-07-04", "--starting-points", 7)
    weeks = pd.crosstab(days.date.dt.isocalendar().week, days.day_type)
    assert weeks.to_numpy().tolist() == [[3, 2]] * 12
    assert pd.Timestamp("2025-07-04") not in set(days.date)
    assert set(days.starting_point) == set(range(1, 8))
    assert set(days.direction) == {"clockwise", "counter-clockwise"}
    assert set(days.shift_start) == {"06:00", "13:30"}
    assert days.count_time.between(days.shift_start, days.shift_end).all()


def test_a_sampled_holiday_is_a_weekend_day(tmp_path):
    days = drawn(tmp_path / "s.xlsx", *SUMMER, "--holiday", "2025-07-04", "--sample-holidays")
    assert days.set_index("date").day_type["2025-07-04"] == "weekend"


def test_the_seed_decides_the_schedule(tmp_path):
    first, _, other = (drawn(tmp_path / f"{n}.xlsx", *SUMMER, seed=seed) for n, seed in enumerate([1, 1, 2]))
    assert (tmp_path / "0.xlsx").read_bytes() == (tmp_path / "1.xlsx").read_bytes()
    assert not first.equals(other)


def test_sections_share_each_stratum_evenly_and_stay_text(tmp_path):
    days = drawn(tmp_path / "s.xlsx", *SUMMER, "--section", "=1+1", "--section", "north", "--section", "south")
    visits = pd.crosstab([days.period, days.day_type], days.section)
    assert list(visits) == ["=1+1", "north", "south"]
    assert (visits.max(axis=1) - visits.min(axis=1)).max() <= 1


@pytest.mark.parametrize("n_counts", [1, 3])
def test_every_hour_is_as_likely_to_be_counted_though_shifts_overlap(n_counts):
    periods = monthly_periods(date(2000, 1, 1), date(2029, 12, 31), (Shift(420, 930), Shift(570, 1080)))
    days = draw_schedule(Design(periods, frozenset(), ("all",), 1, 3, n_counts, False), seed=1)
    hours = Counter(minute // 60 for day in days for minute in day.count_times)
    assert hours == {hour: pytest.approx(len(days) * n_counts / 11, rel=0.15) for hour in range(7, 18)}


def test_a_survey_supplies_periods_shifts_and_holidays(warehouse, tmp_path):
    days = drawn(tmp_path / "s.xlsx", "creel-planned", "--workspace", warehouse.path.parent)
    assert days.groupby("period").shift_start.agg(set).to_dict() == {"early": {"07:00", "09:30"}, "late": {"11:00"}}
    assert len(days) == 6 * 5
    assert pd.Timestamp("2025-12-25") not in set(days.date)
    unknown = run_fyke("schedule", "creel-nowhere", "--workspace", warehouse.path.parent, expect=1)
    assert "no creel_periods for survey 'creel-nowhere'" in unknown.stderr


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "Give either a survey"),
        (("--start", "2025-06-02", "--end", "2025-06-01"), "is before --start"),
        ((*SUMMER, "--shift", "14:00-06:00"), "found '14:00-06:00'"),
    ],
)
def test_wrong_usage_is_explained(arguments, message, tmp_path):
    assert message in run_fyke("schedule", *arguments, "--output", tmp_path / "s.xlsx", expect=2).stderr


def test_an_earlier_schedule_is_kept(tmp_path):
    path = tmp_path / "s.xlsx"
    path.write_text("in use")
    assert "--overwrite" in run_fyke("schedule", *SUMMER, "--output", path, expect=1).stderr
    assert path.read_text() == "in use"

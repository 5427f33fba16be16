"""The script's totals for one creel survey: each stratum's effort times its catch rates, added up."""

import pandas as pd

STRATUM = ["period", "is_weekend", "section", "mode"]


def calendar(periods: pd.DataFrame, holidays: pd.DataFrame) -> pd.DataFrame:
    days = pd.concat(
        pd.DataFrame({"date": pd.date_range(period.start_date, period.end_date), "period": period.period})
        for period in periods.itertuples()
    )
    return days.assign(is_weekend=(days.date.dt.dayofweek >= 5) | days.date.isin(holidays.date))


def nearest_sample(interviews: pd.DataFrame, stratum: tuple, periods: pd.DataFrame) -> pd.DataFrame:
    """Interviews for a stratum that has none: the other day type's, then other sections', then other periods'."""
    period, _, section, mode = stratum
    days_after = (periods.start_date - periods.end_date[period]).dt.days
    days_before = (periods.start_date[period] - periods.end_date).dt.days
    gap = interviews.period.map(days_after.combine(days_before, max).clip(lower=0))
    same_mode = interviews["mode"] == mode
    same_place = same_mode & (interviews.section == section)
    for rows in (same_place & (gap == 0), same_mode & (gap == 0), same_place, same_mode, gap.notna()):
        if rows.any():
            return interviews[rows & (gap == gap[rows].min())]
    return interviews


def catch_rates(trips: pd.DataFrame, catches: pd.DataFrame) -> pd.Series:
    """Ratio of means for completed trips, mean of ratios for unfinished ones, and a blend where both are common."""
    fish, hours = catches.loc[trips.interview_id], trips.angler_hours.to_numpy()
    is_complete = trips.is_complete.to_numpy()
    share = is_complete.mean()
    if share >= 0.8:
        return fish.sum() / hours.sum()
    if share <= 0.2:
        return fish.div(hours, axis=0).mean()
    completed = fish[is_complete].sum() / hours[is_complete].sum()
    return share * completed + (1 - share) * fish[~is_complete].div(hours[~is_complete], axis=0).mean()


def creel_totals(
    periods: pd.DataFrame, holidays: pd.DataFrame, counts: pd.DataFrame, interviews: pd.DataFrame, catch: pd.DataFrame
) -> tuple[float, pd.DataFrame]:
    """Angler-hours, and the fish harvested and released by species."""
    days = calendar(periods, holidays)
    n_days = days.groupby(["period", "is_weekend"]).size()
    periods = periods.set_index("period")

    interviews = interviews.merge(days, on="date")
    start, end = (pd.to_datetime(interviews[column], format="%H:%M") for column in ("start_time", "end_time"))
    hours = (end - start).dt.total_seconds() / 3600 % 24
    interviews["angler_hours"] = hours * interviews.anglers
    trips = interviews[(hours > 0) & (interviews.is_complete | (hours >= 1))]
    parties = interviews.dropna(subset="party_size")
    catches = catch.pivot_table(["harvested", "released"], "interview_id", "species", "sum", fill_value=0)
    catches = catches.reindex(trips.interview_id, fill_value=0)

    party_sizes = parties.groupby(STRATUM).party_size.mean()
    rates = {stratum: catch_rates(sample, catches) for stratum, sample in trips.groupby(STRATUM)}

    total_hours, total_fish = 0.0, pd.Series(0.0, catches.columns)
    for stratum, made in counts.merge(days, on="date").groupby(STRATUM):
        effort = made.groupby("date")["count"].mean().mean() * periods.fishing_hours[stratum[0]] * n_days[stratum[:2]]
        if made.unit.iloc[0] == "parties":
            effort *= party_sizes.get(stratum) or nearest_sample(parties, stratum, periods).party_size.mean()
        if stratum in rates:
            rate = rates[stratum]
        else:
            lenders = nearest_sample(trips, stratum, periods).groupby(STRATUM).size()
            rate = sum(rates[lender] * n for lender, n in lenders.items()) / lenders.sum()
        total_hours += effort
        total_fish += effort * rate
    return total_hours, total_fish.unstack(0)

"""The script's estimates for one netting survey."""

import warnings
from collections.abc import Iterator

import numpy as np
import pandas as pd
from scipy import optimize, stats


def cpue(efforts: pd.DataFrame, fish: pd.DataFrame) -> Iterator[dict]:
    """The mean rate of valid efforts, with zeros for those that looked for a species and caught none."""
    catches = fish.groupby(["effort_id", "species"])["count"].sum().unstack(fill_value=0)
    for (gear, unit), lifts in efforts[efforts.is_valid].groupby(["gear", "effort_unit"]):
        rates = catches.reindex(lifts.effort_id, fill_value=0).div(lifts.effort.to_numpy(), axis=0)
        recorded = lifts.species_recorded.fillna("").to_numpy()
        for species in rates:
            sample = rates[species].to_numpy()[[not names or species in names.split(";") for names in recorded]]
            if len(sample):
                se = sample.std(ddof=1) / np.sqrt(len(sample)) if len(sample) > 1 else None
                yield {"gear": gear, "effort_unit": unit, "species": species, "cpue": sample.mean(), "cpue_se": se}


def final_ages(readings: pd.DataFrame) -> pd.Series:
    """By fish_id: the age that two of three readers gave, or for old fish the mean of close readings."""
    table = readings.pivot(index="fish_id", columns="reading", values="age").reindex(columns=[1, 2, 3])
    first, second, third = table[1], table[2], table[3]
    mean = table.mean(axis=1)
    is_close = (mean >= 10) & (table.sub(mean, axis=0).abs().max(axis=1) <= 0.1 * mean + 1e-9)
    ages = np.select(
        [second.isna() | (first == second) | (first == third), second == third, is_close],
        [first, second, mean.round()],
        np.nan,
    )
    return pd.Series(ages, table.index)


def age_structure(fish: pd.DataFrame) -> pd.Series:
    """Catch at age, by an age-length key on inch groups."""
    fish = fish.assign(inch=np.floor(fish.length_in))
    key = fish.groupby(["inch", "age"])["count"].sum().unstack(fill_value=0)
    key = key.div(key.sum(axis=1), axis=0)

    # Fish that were only counted are taken to be like the measured fish of their gear.
    measured = fish.groupby(["inch", "gear"])["count"].sum().unstack(fill_value=0)
    frequency = measured.sum(axis=1).astype(float)
    for gear, count in fish[fish.inch.isna()].groupby("gear")["count"].sum().items():
        like = measured[gear] if gear in measured else measured.sum(axis=1)
        frequency += count * like / like.sum()

    # An inch group with no aged fish takes the ages of the nearest that has some.
    distance = np.abs(frequency.index.to_numpy()[:, None] - key.index.to_numpy())
    nearest = distance == distance.min(axis=1, keepdims=True)
    shares = nearest / nearest.sum(axis=1, keepdims=True)
    return pd.Series(frequency.to_numpy() @ shares @ key.to_numpy(), key.columns.astype(int))


def catch_curve(catches: pd.Series, min_age: float | None) -> dict | None:
    limb = catches[(catches.index >= (min_age or catches.idxmax())) & (catches > 0)]
    if len(limb) < 3:
        return None
    line = stats.linregress(limb.index, np.log(limb))
    return {"z": -line.slope, "z_se": line.stderr} if line.slope < -1e-9 else None


def von_bertalanffy(age: np.ndarray, linf: float, k: float, t0: float) -> np.ndarray:
    return linf * (1 - np.exp(-k * (age - t0)))


def growth(aged: pd.DataFrame) -> dict | None:
    """None where the fit fails, or the data do not show where growth levels off."""
    if aged.age.nunique() < 3 or len(aged) < 4:
        return None
    ages, lengths = aged.age.to_numpy(), aged.length_in.to_numpy()
    with warnings.catch_warnings(action="ignore"):
        try:
            (linf, k, t0), covariance = optimize.curve_fit(von_bertalanffy, ages, lengths, [lengths.max(), 0.3, 0])
        except RuntimeError:
            return None
        linf_se = np.sqrt(covariance[0, 0])
    if not (k > 0 and linf_se <= linf <= 3 * aged.groupby("age").length_in.mean().max()):
        return None
    return {"linf_in": linf, "linf_mm_se": 25.4 * linf_se, "k": k, "t0": t0}


def schumacher_eschmeyer(fish: pd.DataFrame) -> dict | None:
    """For fish of all sizes. A mark leaves the lake when its fish dies, or sheds its tag and gets no other."""
    is_clipped = fish.is_clipped.fillna(False).astype(bool)
    is_dead = fish.fate.isin(["dead", "kept"])
    is_marked = ~fish.is_recapture & ~is_dead & (is_clipped | fish.tag.notna())
    if not is_marked.any():
        return None
    tallies = {"caught": True, "recaptured": fish.is_recapture, "marked": is_marked}
    tallies["lost"] = fish.is_recapture & is_dead
    days = pd.DataFrame({name: fish["count"] * rows for name, rows in tallies.items()}).groupby(fish.date).sum()
    c, r = days.caught, days.recaptured
    m = (days.marked - days.lost).cumsum().shift(fill_value=0)
    if r.sum() < 4:
        return None
    abundance = (c * m**2).sum() / (r * m).sum()
    variance = ((r**2 / c).sum() - (r * m).sum() ** 2 / (c * m**2).sum()) / ((len(days) - 1) * (c * m**2).sum())
    return {"abundance": abundance, "abundance_se": abundance**2 * np.sqrt(variance) if (r > 0).sum() > 1 else None}

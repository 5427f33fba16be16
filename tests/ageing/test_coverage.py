"""Bias and coverage of the methods that allow for length-stratified ageing, on simulated fish."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from fyke.fits.catch_curve import fit_catch_curves
from fyke.fits.grouped import Groups
from fyke.fits.two_phase import TwoPhaseSample
from fyke.fits.von_bertalanffy import fit_growth

CURVE = {"linf": 650, "k": 0.2}
FIRST_FULL_AGE = 4


def aged_samples(z, recruitment_sd, n_surveys=1000):
    """Each survey measures 2,000 fish and ages about 300, the same number from each inch group that has so many."""
    random, ages, surveys = np.random.default_rng(2004), np.arange(1, 26), []
    for survey in range(n_surveys):
        numbers = np.exp(-z * ages + random.normal(0, recruitment_sd, 25)) * np.r_[0.05, 0.3, 0.8, np.ones(22)]
        age = random.choice(ages, 2000, p=numbers / numbers.sum())
        length = CURVE["linf"] * (1 - np.exp(-CURVE["k"] * (age + 0.5))) * random.normal(1, 0.08, 2000)
        inch = (length // 25.4).astype(int)
        measured, order = np.bincount(inch), np.argsort(inch, kind="stable")
        quota = np.searchsorted(np.minimum(measured, np.arange(300)[:, None]).sum(axis=1), 300)
        aged = order[np.arange(2000) - (measured.cumsum() - measured)[inch[order]] < quota]
        surveys.append(np.c_[100 * survey + inch, age, measured[inch], length, length**2][aged])
    keys = ["stratum_id", "age", "stratum_catch"]
    fish = pd.DataFrame(np.vstack(surveys), columns=[*keys, "sum_length", "sum_length_squared"])
    cells = fish.astype(dict.fromkeys(keys, int)).assign(n_aged=1).groupby(keys, as_index=False).sum()
    return cells.assign(stratum_sampled=cells.stratum_catch, population_id=cells.stratum_id // 100)


def columns(frame):
    return {name: frame[name].to_numpy() for name in frame}


def bias_and_coverage(estimate, se, degrees, truth):
    return np.nanmean(estimate) / truth - 1, np.mean(np.abs(estimate - truth) <= stats.t.ppf(0.975, degrees) * se)


def growth_results(cells, name, is_stratified):
    fits = fit_growth(columns(cells.assign(fit_id=cells.population_id, is_stratified=is_stratified)))
    return bias_and_coverage(fits[name], fits[f"{name}_se"], fits[f"{name}_degrees"], CURVE[name])


def mortality_results(cells, z):
    totals = cells.groupby(["population_id", "age"]).n_aged.sum().reset_index().groupby("population_id").last()
    last = totals.age + 2 * (totals.n_aged < 5)
    zeros = [(population, age) for population, end in last.items() for age in range(FIRST_FULL_AGE, end + 1)]
    cells = pd.concat([cells, pd.DataFrame(zeros, columns=["population_id", "age"])]).fillna(0)
    fits = fit_catch_curves(columns(cells.assign(is_used=cells.age >= FIRST_FULL_AGE)))
    return bias_and_coverage(fits["z"], fits["z_se"], fits["degrees_of_freedom"], z)


@pytest.mark.parametrize(("z", "recruitment_sd"), [(0.3, 0), (0.5, 0.3), (0.5, 0.6), (0.8, 0.5)])
def test_bias_is_under_3_percent_and_coverage_92_to_98(z, recruitment_sd):
    cells = aged_samples(z, recruitment_sd)
    for bias, coverage in [mortality_results(cells, z), *(growth_results(cells, name, True) for name in CURVE)]:
        assert abs(bias) < 0.03
        assert 0.92 <= coverage <= 0.98


def test_unweighted_growth_is_biased_by_the_same_design():
    bias, coverage = growth_results(aged_samples(0.5, 0.3, 200), "linf", False)
    assert bias > 0.03
    assert coverage < 0.5


def test_a_lone_aged_fish_is_compared_with_the_bin_before_but_not_with_another_population():
    # Each bin holds 10 fish. The first population's values are 1 and 3, then 5; the second's is 5.
    ten = np.full(3, 10)
    cells = {"stratum_id": np.arange(3), "n_aged": np.array([2, 1, 1]), "stratum_catch": ten, "stratum_sampled": ten}
    sample = TwoPhaseSample(cells, Groups.of(np.array([0, 0, 1])))
    variance, _ = sample.variance(sums=np.array([4, 5, 5]), squares=np.array([10, 25, 25]))
    first = (2 / 2 + 2**2 / 10) + ((5 - 2) ** 2 * 0.9 + 5**2 / 10)
    assert variance == pytest.approx([100 * first, 100 * (5**2 * 0.9 + 5**2 / 10)])

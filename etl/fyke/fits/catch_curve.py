"""A catch curve that allows for the error of the age-length key and for uneven year classes.

Catch at age has mean m = exp(a - Z age) and variance c m + s m^2, where c is how many fish an aged fish
stands for and s is the variance of recruitment. It is fitted by quasi-likelihood, so ages with no catch
count. Checked by simulation: tests/ageing/test_coverage.py.
"""

import numpy as np

from fyke.fits.grouped import Columns, Groups, age_key
from fyke.fits.two_phase import TwoPhaseSample

# The line settles, then moves together with the recruitment variance, then settles again with that held.
STEPS_ESTIMATING_RECRUITMENT = range(5, 25)
N_STEPS = 50


def _fish_per_aged_fish(curves: Groups, age: np.ndarray, n_aged: np.ndarray, observed: np.ndarray) -> np.ndarray:
    """Smoothed over age, since an age's own value rises with its chance error."""
    logarithm = np.log(np.where(n_aged > 0, observed, 1))
    slope = curves.sum(curves.slope_shares(age, n_aged) * logarithm)
    trend = curves.mean(logarithm, n_aged)[curves.index] + slope[curves.index] * curves.centred(age, n_aged)
    return np.maximum(np.exp(trend), 1)


def _recruitment_variance(
    curves: Groups, catch: np.ndarray, expected: np.ndarray, expansion: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The variance that brings Pearson's chi-square down to its degrees of freedom, and those degrees."""
    # One stray old fish says nothing about recruitment, yet would swamp the chi-square.
    is_informative = expected >= expansion
    degrees = np.maximum(curves.sum(is_informative) - 2, 1)
    squares = np.where(is_informative, (catch - expected) ** 2, 0)
    variance = np.zeros(len(degrees))
    for _ in range(8):
        total = expansion * expected + variance[curves.index] * expected**2
        chi_square = curves.sum(squares / total)
        newton_step = chi_square * (chi_square / degrees - 1) / curves.sum(squares * (expected / total) ** 2)
        variance = np.fmax(variance + newton_step, 0)
    return variance, degrees


@np.errstate(all="ignore")
def fit_catch_curves(cells: Columns) -> Columns:
    """One row per population_id: z, z_se and degrees_of_freedom. NaN where the fit does not settle.

    `cells` is a TwoPhaseSample with `age` and `is_used`. An age with no catch is a cell whose n_aged is 0.
    Cells of unused ages are needed too, because they share length strata with the used ones.
    """
    is_used, is_aged = cells["is_used"], cells["n_aged"] > 0
    aged = {name: column[is_aged] for name, column in cells.items()}
    sample = TwoPhaseSample(aged, Groups.of(aged["population_id"]))
    weight = np.zeros(len(is_aged))
    weight[is_aged] = sample.weight

    ages = Groups.of(age_key(cells["population_id"], cells["age"])[is_used])
    curves = Groups.of(cells["population_id"][is_used][ages.first])
    at, age = curves.index, cells["age"][is_used][ages.first].astype(float)
    n_aged, catch, squares = (ages.sum((cells["n_aged"] * weight**power)[is_used]) for power in range(3))
    expansion = _fish_per_aged_fish(curves, age, n_aged, squares / catch)

    log_expected = np.log(catch + curves.min(np.where(catch > 0, catch, np.inf))[at] / 2)
    slope = recruitment = recruitment_degrees = np.zeros(len(curves.labels))
    for step in range(N_STEPS):
        expected = np.exp(log_expected)
        if step in STEPS_ESTIMATING_RECRUITMENT:
            latest, recruitment_degrees = _recruitment_variance(curves, catch, expected, expansion)
            recruitment = (recruitment + latest) / 2
        precision = expected / (expansion + recruitment[at] * expected)
        working = log_expected + catch / expected - 1
        shares = curves.slope_shares(age, precision)
        previous, slope = slope, curves.sum(shares * working)
        line = curves.mean(working, precision)[at] + slope[at] * curves.centred(age, precision)
        # Half steps, because whole ones can swing for ever about a strong year class.
        log_expected = (log_expected + line) / 2 if step > 0 else line

    influence = np.zeros(len(is_used))
    influence[is_used] = (shares / expected)[ages.index]
    influence = influence[is_aged]
    from_key, key_degrees = sample.variance(aged["n_aged"] * influence, aged["n_aged"] * influence**2)
    from_recruitment = recruitment * curves.sum(shares**2)
    variance = from_key + from_recruitment
    has_settled = np.where(np.abs(slope - previous) < 1e-4, 1, np.nan)
    return {
        "population_id": curves.labels,
        "z": -slope * has_settled,
        "z_se": np.sqrt(variance) * has_settled,
        "degrees_of_freedom": variance**2 / (from_key**2 / key_degrees + from_recruitment**2 / recruitment_degrees),
    }

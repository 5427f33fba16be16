"""Least-squares fits of L = Linf (1 - exp(-K (age - t0))), for many populations at once.

For a fixed K the curve is a straight line in exp(-K age), so only K is searched for, and no starting
values are needed. Checked against the R package FSA on six data sets.
"""

from collections.abc import Callable

import numpy as np

from fyke.fits.grouped import Columns, Groups, age_key
from fyke.fits.two_phase import TwoPhaseSample

LOG_K_GRID = np.linspace(np.log(1e-4), np.log(10), 30)
GOLDEN_SECTION = (np.sqrt(5) - 1) / 2
PARAMETERS = ("linf", "k", "t0")


class _Profile:
    """The best curve for any given K, from one weighted mean length per fit and age."""

    def __init__(self, cells: Columns, fits: Groups, weight: np.ndarray) -> None:
        ages = Groups.of(age_key(fits.index, cells["age"]))
        self.fits = Groups.of(fits.index[ages.first])
        self.weight = ages.sum(weight * cells["n_aged"])
        self.length = ages.sum(weight * cells["sum_length"]) / self.weight
        self.youngest = self.fits.min(cells["age"][ages.first].astype(float))
        self.years = cells["age"][ages.first] - self.youngest[self.fits.index]
        self.total_weight = self.fits.sum(self.weight)
        self.mean_length = self.fits.mean(self.length, self.weight)
        self.deviation = self.length - self.mean_length[self.fits.index]
        self.total_squares = self.fits.sum(self.weight * self.deviation**2)

    def line(self, k: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The length at the youngest age, the growth left from there, and the sum of squares left unexplained."""
        grown = -np.expm1(-k[self.fits.index] * self.years)
        weighted = self.weight * grown
        mean = self.fits.sum(weighted) / self.total_weight
        products = self.fits.sum(weighted * self.deviation)
        slope = products / (self.fits.sum(weighted * grown) - self.total_weight * mean**2)
        return self.mean_length - slope * mean, slope, self.total_squares - slope * products

    def misfit(self, log_k: np.ndarray) -> np.ndarray:
        return self.line(np.exp(log_k))[2]

    def descent(self, log_k: np.ndarray) -> np.ndarray:
        """How fast the misfit falls as K rises, but for a constant factor. Zero at the best K."""
        k, at = np.exp(log_k), self.fits.index
        start, growth_left, _ = self.line(k)
        residual = self.length - start[at] + growth_left[at] * np.expm1(-k[at] * self.years)
        return growth_left * self.fits.sum(self.weight * residual * self.years * np.exp(-k[at] * self.years))


def _golden_search(misfit: Callable[[np.ndarray], np.ndarray], near: np.ndarray, far: np.ndarray) -> np.ndarray:
    best = near + GOLDEN_SECTION * (far - near)
    least = misfit(best)
    for _ in range(30):
        trial = near + GOLDEN_SECTION * (best - near)
        value = misfit(trial)
        is_better = value < least
        near, far = np.where(is_better, near, far), np.where(is_better, best, trial)
        best, least = np.where(is_better, trial, best), np.minimum(value, least)
    return best


def _polished(descent: Callable[[np.ndarray], np.ndarray], best: np.ndarray) -> np.ndarray:
    """A minimum is flat, so rounding steers the search's seventh digit. One Newton step on the slope settles it."""
    reach = 1e-4
    step = descent(best) * 2 * reach / (descent(best - reach) - descent(best + reach))
    return np.where(np.abs(step) < reach, best + step, best)


def _inverse_information(fits: Groups, weight: np.ndarray, gradient: np.ndarray) -> np.ndarray:
    """(J'WJ)^-1 by cofactors, so that a singular fit gives NaN and leaves the others alone."""
    a, b, c = (np.stack([fits.sum(weight * row * column) for column in gradient], axis=1) for row in gradient)
    cofactors = np.stack([np.cross(b, c), np.cross(c, a), np.cross(a, b)])
    return cofactors / np.sum(a * cofactors[0], axis=1)[:, None]


@np.errstate(all="ignore")
def fit_growth(cells: Columns) -> Columns:
    """One row per fit_id: the parameters, their standard errors, and `shape`: curve, straight or flat.

    A cell is the aged fish of one stratum and age, with sum_length and sum_length_squared; see TwoPhaseSample.
    Where is_stratified, a fish weighs as many as it stands for and the errors are design-based (sandwich).
    Elsewhere all fish weigh the same and the errors are those of ordinary least squares.
    """
    fits = Groups.of(cells["fit_id"])
    sample = TwoPhaseSample(cells, fits)
    weight = np.where(cells["is_stratified"], sample.weight, 1)
    profile = _Profile(cells, fits, weight)

    on_grid = np.stack([profile.misfit(np.full(len(fits.labels), log_k)) for log_k in LOG_K_GRID])
    nearest = np.clip(on_grid.argmin(axis=0), 1, len(LOG_K_GRID) - 2)
    found = _golden_search(profile.misfit, LOG_K_GRID[nearest - 1], LOG_K_GRID[nearest + 1])
    k = np.exp(_polished(profile.descent, found))
    start, growth_left, misfit = profile.line(k)
    linf = start + growth_left
    t0 = profile.youngest + np.log(growth_left / linf) / k
    as_good = misfit + 1e-11 * profile.total_squares
    is_flat = ~(growth_left > 1e-9 * linf) | (on_grid[-1] <= as_good)
    shape = np.where(is_flat, "flat", np.where(on_grid[0] <= as_good, "straight", "curve"))

    n_aged, at = cells["n_aged"], fits.index
    fitted = start[at] - growth_left[at] * np.expm1(-k[at] * (cells["age"] - profile.youngest[at]))
    residuals = cells["sum_length"] - n_aged * fitted
    squares = np.maximum(cells["sum_length_squared"] - 2 * fitted * cells["sum_length"] + n_aged * fitted**2, 0)
    rss, n = fits.sum(squares), fits.sum(n_aged)

    to_grow = linf[at] - fitted
    gradient = np.stack([fitted / linf[at], to_grow * (cells["age"] - t0[at]), -to_grow * k[at]])
    inverse = _inverse_information(fits, weight * n_aged, gradient)
    influences = [np.sum(row[at] * gradient.T, axis=1) for row in inverse]
    # A heavily weighted fish pulls the curve towards itself, which would hide its own error.
    leverage = weight * np.sum(np.stack(influences) * gradient, axis=0)
    is_stratified = cells["is_stratified"][fits.first]

    result = {"fit_id": fits.labels, "shape": shape, "rss": rss}
    for position, (name, estimate) in enumerate(zip(PARAMETERS, (linf, k, t0), strict=True)):
        influence = influences[position] / (1 - np.minimum(leverage, 0.9))
        design_variance, design_degrees = sample.variance(influence * residuals, influence**2 * squares)
        variance = np.where(is_stratified, design_variance, inverse[position, :, position] * rss / (n - 3))
        result[name] = estimate
        result[f"{name}_se"] = np.sqrt(variance)
        result[f"{name}_degrees"] = np.fmin(np.where(is_stratified, design_degrees, n), n - 3)
    return result

"""The growth fit must be exact enough that the order of a sum cannot move it."""

import numpy as np
import pytest

from fyke.fits.von_bertalanffy import fit_growth


@pytest.mark.parametrize(("linf", "k", "t0"), [(600, 0.25, -0.4), (1800, 0.04, -2), (180, 0.9, 0.3)])
def test_lengths_on_a_curve_give_its_parameters_to_ten_digits(linf, k, t0):
    age, ones = np.arange(1, 11), np.ones(10)
    length = linf * (1 - np.exp(-k * (age - t0)))
    cells = dict.fromkeys(("fit_id", "stratum_id", "n_aged", "stratum_catch", "stratum_sampled"), ones)
    fit = fit_growth(
        cells | {"is_stratified": ones < 0, "age": age, "sum_length": length, "sum_length_squared": length**2}
    )
    assert (fit["linf"][0], fit["k"][0], fit["t0"][0]) == pytest.approx((linf, k, t0), rel=1e-10)

"""A small run of the accuracy study. Each bound is the target, widened by this run's Monte Carlo error."""

import subprocess
import sys
from math import isnan, sqrt

import pandas as pd
import pytest
from scipy import stats

from support.shared import REPOSITORY

LAKES = {"ideal": 60, "stratified": 60, "removal": 200, "allyear": 15, "daily": 20, "slow": 15, "fast": 30}
# The chance that one check fails on a new seed although its method is at the edge of the target.
FALSE_ALARM = 0.001
ERRORS = stats.norm.isf(FALSE_ALARM)

FROM_AGES = [
    *((f"Share of age {age}", "`catch`") for age in (2, 4, 6)),
    ("L∞", "`key_weighted`"),
    ("K", "`key_weighted`"),
    ("Z", "`key_adjusted`"),
]
FROM_NETS_MARKS_AND_CREEL = [
    ("CPUE, fyke net", "`cpue`"),
    *((fish, method) for fish in ("Legal fish", "Adults") for method in ("`chapman_seber`", "`schnabel_chapman`")),
    ("Exploitation", "`reward_tags`"),
    ("Exploitation", "`harvest_over_petersen`"),
    ("Angler-hours", "limits by day"),
    ("Trips, with `pool_trips_below`", "limits by day"),
    ("Harvest, walleye", "limits by day"),
    ("Harvest, yellow perch", "limits by day"),
    ("Releases, yellow perch", "limits by day"),
    ("Hours seeking yellow perch", "limits by day"),
    ("PSD", "`psd`"),
    ("Weight exponent", "`length_weight`"),
    ("Relative weight", "`relative_weight`"),
    ("Mean length at age 4", "`catch_at_age`"),
    ("Reporting rate", "`tag_return_rates`"),
]
FROM_OTHER_ARMS = [
    ("removal", "Fish at the site", "`carle_strub_likelihood`"),
    ("allyear", "F", "`f_key_adjusted`"),
    ("allyear", "M", "`m_key_adjusted`"),
    ("allyear", "Yield per recruit", "`current_yield`"),
    ("allyear", "Yield per recruit", "the same, from the true parameters"),
    ("daily", "Harvest, yellow perch", "limits by day"),
    ("slow", "Fishable stock", "`multi_year_chapman`"),
    ("fast", "Fishable stock", "`one_year_abundance`"),
    *(("fast", quantity, "`jolly_seber`") for quantity in ("All fish", "Survival", "Recruits")),
]


@pytest.fixture(scope="module")
def summary(tmp_path_factory):
    folder = tmp_path_factory.mktemp("accuracy")
    arms = [f"--arm={name}={lakes}" for name, lakes in LAKES.items()]
    command = [sys.executable, "-m", "benchmarks.accuracy", *arms, "--seed=7", f"--keep={folder}"]
    run = subprocess.run(command, cwd=REPOSITORY, capture_output=True, encoding="utf-8", errors="replace")
    assert run.returncode == 0, run.stderr
    return pd.read_csv(folder / "summary.csv").set_index(["arm", "quantity", "method"])


def misses(row):
    n = row.n_estimated
    # Limits that cover 98% are 2.33 SD either side. Too few lakes miss to show that, but their spread does.
    widest = stats.norm.ppf(0.99) * row.bias_error * sqrt(n) / sqrt(stats.chi2.ppf(FALSE_ALARM, n - 1) / (n - 1))
    checks = {
        "not estimated": n < row.n_lakes,
        "biased": abs(row.bias) > 0.03 + ERRORS * row.bias_error,
        "too narrow": not isnan(row.coverage) and round(row.coverage * n) < stats.binom.ppf(FALSE_ALARM, n, 0.92),
        "too wide": row.half_width > widest,
    }
    return [miss for miss, is_so in checks.items() if is_so]


def test_the_recommended_methods_meet_the_target(summary):
    cases = [("ideal", *case) for case in FROM_AGES + FROM_NETS_MARKS_AND_CREEL]
    cases += [("stratified", *case) for case in FROM_AGES] + FROM_OTHER_ARMS
    assert {case: found for case in cases if (found := misses(summary.loc[case]))} == {}


@pytest.mark.parametrize(
    ("case", "miss"),
    [
        (("ideal", "Z", "`catch_curve`"), "biased"),
        (("stratified", "K", "`mean_length`"), "biased"),
        (("stratified", "L∞", "`individual`"), "too narrow"),
        (("ideal", "M", "`m`"), "biased"),
        (("removal", "Fish at the site", "`delury`"), "biased"),
        (("fast", "Fishable stock", "`multi_year_chapman`"), "biased"),
    ],
)
def test_the_bounds_catch_the_known_misses(summary, case, miss):
    assert miss in misses(summary.loc[case])

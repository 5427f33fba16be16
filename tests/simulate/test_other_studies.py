"""The removal and several_years studies, and the cohort behind the true yield, against hand arithmetic.

Each tolerance on an average is about three to four times its sampling error.
"""

import math

import pytest

from support.simulated import Simulated

WALLEYE = {"species": ["walleye"]}
YEARS = {"study": "several_years", "acres": 100, "tagging_years": 3, **WALLEYE}


@pytest.mark.parametrize(
    ("wariness", "shares"), [(0, [0.4, 0.6 * 0.4, 0.36 * 0.4]), (0.5, [0.4, 0.6 * 0.2, 0.48 * 0.1])]
)
def test_each_pass_takes_its_share_of_the_fish_left(wariness, shares, tmp_path):
    sites = Simulated(tmp_path / "files", study="removal", lakes=100, capture_chance=0.4, wariness=wariness, **WALLEYE)
    n_fish = sites.value("select sum(abundance) from truth.removal_estimates")
    caught = sites.rows(
        "select sum(count) from fish join efforts using (survey_id, effort_id) group by pass order by pass"
    )
    assert [count / n_fish for (count,) in caught] == pytest.approx(shares, abs=0.012)


def test_nets_that_take_every_fish_show_the_truth_of_each_year(tmp_path):
    census = Simulated(tmp_path / "files", None, lakes=3, capture_chance=1, shy_share=0, tag_loss=0, **YEARS)
    found = census.rows("""
        with years as (
            select water_id, year(start_date) as year, count(*) as n, count_if(is_recapture) as n_old
            from fish join surveys using (survey_id) group by all
        )
        select this.n, round(next.n_old / this.n, 6), next.n - next.n_old
        from years as this join years as next on this.water_id = next.water_id and this.year + 1 = next.year
        order by this.water_id, this.year""")
    assert len(found) == 3 * 2
    truth = "select abundance, round(survival, 6), recruits from truth.jolly_seber where year < 2026"
    assert found == census.rows(f"{truth} order by survey_id, year")


def test_fish_die_and_are_harvested_at_the_species_rates(tmp_path):
    lakes = Simulated(tmp_path / "files", lakes=40, **YEARS)
    assert lakes.value("select avg(survival) from truth.jolly_seber") == pytest.approx(math.exp(-0.47), abs=0.007)
    harvest = lakes.value("select sum(harvested) from registered_harvest")
    stock = lakes.value("select sum(abundance) from truth.multi_year_abundance")
    assert harvest / stock == pytest.approx(0.22 / 0.47 * (1 - math.exp(-0.47)), abs=0.008)


def test_a_cohort_of_like_fish_is_harvested_from_the_age_at_the_limit(tmp_path):
    small = {"lakes": 10, "acres": 200, "netting_days": 1, "angler_hours_per_acre": 1, "growth_cv": 0}
    lakes = Simulated(tmp_path / "files", **small, **WALLEYE)
    # A length of 14.95 is read as 15.0.
    entry_age = -0.45 - math.log(1 - 14.95 / 24.5) / 0.235
    expected = 1000 * math.exp(-0.25 * (entry_age - 1)) * 0.22 / 0.47
    assert lakes.value("select avg(harvested) from truth.current_yield") == pytest.approx(expected, rel=0.03)

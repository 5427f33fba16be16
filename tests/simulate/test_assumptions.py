"""Each switch breaks the assumption that it names: a statistic leaves the range that it has in the ideal world."""

from dataclasses import fields

import pytest

from fyke.simulate.scenario import Scenario
from support.simulated import Simulated

SIZE = {"lakes": 6, "species": ["walleye"]}
NEW_FISH = "fish where survey_id like '%spring' and not is_recapture"
AGED = "fish join ages using (survey_id, fish_id) where reading = 1"
YEARLING_SHARE = f"select avg((length_in < 9)::int) from {NEW_FISH}"
LIFTS = """(
    select survey_id, date, station, is_valid, coalesce(sum(count), 0) / effort as rate
    from efforts left join fish using (survey_id, effort_id)
    where survey_id like '%spring' and gear = 'fyke net' group by survey_id, effort_id, date, station, is_valid, effort
)"""
PARTIES = """(
    select survey_id, date, target_species, anglers * date_diff('minute', start_time, end_time) / 60 as hours,
        coalesce(harvested + released, 0) as caught
    from creel_interviews left join creel_catch using (survey_id, interview_id)
)"""
ANGLERS_REPORTED = """
    select avg((reported_by = 'angler')::int) from tag_returns
    where tag in (select tag from creel_fish) and fate = 'kept' and tag in (select tag from fish where tag_reward {})"""


def cv_between(group):
    return f"select stddev(mean) / avg(mean) from (select avg(rate) as mean from {LIFTS} group by survey_id, {group})"


def clumping(group):
    """About 1 where catches are independent and in proportion to hours."""
    return f"""
        with sums as (select sum(hours) as hours, sum(caught) as caught from {PARTIES} group by {group})
        select var_pop(caught - hours * (select sum(caught) / sum(hours) from sums)) / avg(caught) from sums"""


# name: (value that breaks it, statistic, its range when ideal, its range when broken)
SWITCHES = {
    "recruitment_cv": (0.5, "select stddev(year_class_strength) from truth.age_structure", (0, 0), (0.35, 0.7)),
    "young_survive_better": (True, YEARLING_SHARE, (0.35, 0.4), (0.23, 0.3)),
    "sexes_differ": (
        True,
        f"select avg(length_in) filter (sex = 'female') / avg(length_in) filter (sex = 'male') from {NEW_FISH}",
        (0.96, 1.04),
        (1.13, 1.23),
    ),
    "growth_cv": (0, f"select stddev(length_in) / avg(length_in) from {AGED} and age = 2", (0.06, 0.08), (0, 1e-9)),
    "grows_during_year": (
        True,
        "select sum(n_harvested) / sum(n_legal_harvested) from truth.exploitation",
        (1, 1),
        (1.1, 1.5),
    ),
    "gear_selectivity": (True, YEARLING_SHARE, (0.35, 0.4), (0.02, 0.15)),
    "immature_availability": (0.2, YEARLING_SHARE, (0.35, 0.4), (0.12, 0.22)),
    # 1,700 captures of 7,200 fish repeat 10.3% of the time; 60% shy fish make that about 1.4 times as likely.
    "shy_share": (
        0.6,
        "select avg(is_recapture::int) from fish where survey_id like '%spring'",
        (0.09, 0.115),
        (0.125, 0.165),
    ),
    "lift_cv": (0, f"select stddev(rate) / avg(rate) from {LIFTS}", (0.58, 0.78), (0.26, 0.35)),
    "net_day_cv": (0.6, cv_between("date"), (0.2, 0.36), (0.5, 0.9)),
    "station_cv": (0.8, cv_between("station"), (0.35, 0.58), (0.7, 1.3)),
    "failed_lift_share": (0.3, f"select avg((not is_valid)::int) from {LIFTS}", (0, 0), (0.23, 0.37)),
    "immature_unsexed": (True, "select avg((sex is null)::int) from fish where not is_mature", (0, 0), (1, 1)),
    "stratified_ageing": (True, f"select avg((age = 1)::int) from {AGED}", (0.33, 0.42), (0.1, 0.25)),
    "reader_cv": (
        0.15,
        "select avg((n > 1)::int) from (select count(distinct age) as n from ages group by survey_id, fish_id)",
        (0, 0),
        (0.15, 0.45),
    ),
    "reader_bias": (-0.3, f"select avg(age) from {AGED}", (2.5, 2.85), (1.7, 2.1)),
    "handling_mortality": (0.1, f"select count(fate) / count(*) from {NEW_FISH}", (0, 0), (0.085, 0.115)),
    "net_tag_loss": (
        0.3,
        """select count(replacement_tag) / count(*) from fish
        where survey_id like '%spring' and is_recapture and length_in >= 15""",
        (0, 0),
        (0.22, 0.38),
    ),
    "tag_loss": (0.6, "select avg((tag is null)::int) from creel_fish where is_clipped", (0, 0), (0.1, 0.38)),
    "reward_reporting": (0.4, ANGLERS_REPORTED.format("> 0"), (1, 1), (0.2, 0.6)),
    "nonreward_reporting": (0.4, ANGLERS_REPORTED.format("= 0"), (1, 1), (0.2, 0.6)),
    "effort_day_cv": (
        1,
        """select stddev(n) / avg(n) from (
            select count(*) as n from creel_interviews
            where month(date) in (6, 7) and isodow(date) > 5 group by survey_id, date
        )""",
        (0.2, 0.4),
        (0.65, 1.2),
    ),
    "catch_day_cv": (1.5, clumping("survey_id, date"), (0.8, 1.4), (3, 20)),
    "party_skill_cv": (2, f"select var_pop(caught) / avg(caught) from {PARTIES}", (1, 1.4), (1.8, 5)),
    "target_advantage": (
        4,
        f"""select avg(caught) filter (target_species = 'walleye') / avg(caught) filter (target_species = 'any')
        from {PARTIES}""",
        (0.8, 1.25),
        (3.1, 5),
    ),
    "weekend_effort": (
        1,
        "select avg(count) filter (isodow(date) > 5) / avg(count) filter (isodow(date) < 6) from creel_counts",
        (1.75, 2.3),
        (0.85, 1.15),
    ),
    "interview_each_angler": (True, "select max(anglers) from creel_interviews", (4, 4), (1, 1)),
}


@pytest.fixture(scope="module")
def ideal(tmp_path_factory):
    return Simulated(tmp_path_factory.mktemp("ideal") / "files", **SIZE)


@pytest.mark.parametrize("name", SWITCHES)
def test_a_switch_breaks_its_assumption(name, ideal, tmp_path):
    value, statistic, when_ideal, when_broken = SWITCHES[name]
    broken = Simulated(tmp_path / "files", **SIZE, **{name: value})
    assert when_ideal[0] <= ideal.value(statistic) <= when_ideal[1]
    assert when_broken[0] <= broken.value(statistic) <= when_broken[1]


def test_every_assumption_has_a_case():
    names = [field.name for field in fields(Scenario)]
    assert set(names[names.index("recruitment_cv") :]) == set(SWITCHES)

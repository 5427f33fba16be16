"""The files agree with the truth: exactly when everything is observed, and on average when it is sampled.

Each tolerance on an average is about three to four times its sampling error.
"""

import math

import pytest
import yaml

from fyke.simulate.parameter_files import BUNDLED
from support.simulated import Simulated

WALLEYE = "species = 'walleye'"
SPRING_WALLEYE = f"{WALLEYE} and survey_id like '%spring'"


@pytest.fixture(scope="module")
def census(tmp_path_factory):
    """A clerk who meets every party as it lands, every day, in an otherwise untidy world."""
    folder = tmp_path_factory.mktemp("census")
    program = yaml.safe_load((BUNDLED / "program.yml").read_text()) | {"holidays": []}
    (folder / "program.yml").write_text(yaml.safe_dump(program))
    watched = {"access_share": 1, "weekdays_sampled": 5, "program_file": folder / "program.yml"}
    return Simulated(folder / "files", None, lakes=3, reward_reporting=0.5, **watched)


@pytest.fixture(scope="module")
def ideal(tmp_path_factory):
    return Simulated(tmp_path_factory.mktemp("ideal") / "files", lakes=60)


def test_a_census_of_anglers_gives_the_true_effort(census):
    found = census.rows("""
        select survey_id, round(sum(anglers * date_diff('minute', start_time, end_time)) / 60, 4), sum(anglers)
        from creel_interviews group by all order by all""")
    assert found == census.rows("""
        select survey_id, round(angler_hours, 4), angler_trips
        from truth.creel_effort_totals where scope = 'survey' order by all""")


def test_a_census_of_anglers_gives_the_true_harvest_in_each_period(census):
    found = census.rows("""
        select survey_id, period, species, sum(harvested), sum(released)
        from creel_catch join creel_interviews using (survey_id, interview_id) join creel_periods using (survey_id)
        where date between start_date and end_date group by all order by all""")
    assert found == census.rows("""
        select survey_id, label, species, harvested, released from truth.creel_harvest_totals
        where scope = 'period' and harvested + released > 0 order by all""")


def test_the_population_the_creel_and_the_clerk_lose_the_same_fish(census):
    from_population = census.rows("select survey_id[:7], species, n_harvested from truth.exploitation order by all")
    assert len(from_population) == 6
    assert from_population == census.rows(
        "select survey_id[:7], species, count(*) from creel_fish group by all order by all"
    )
    assert from_population == census.rows("""
        select survey_id[:7], species, harvested from truth.creel_harvest_totals
        where scope = 'year' and species in ('walleye', 'northern pike') order by all""")


def test_each_tag_on_a_kept_fish_is_returned_once(census):
    returned = census.rows("select tag, date from tag_returns where fate = 'kept' order by all")
    assert len(returned) > 100
    assert returned == census.rows("select tag, date from creel_fish where tag is not null order by all")
    assert len({tag for tag, _ in returned}) == len(returned)


def test_dead_fish_are_not_seen_again(census):
    deaths, ghosts = census.rows("""
        with sightings as (
            select tag, date, fate from fish join efforts using (survey_id, effort_id)
            union all select tag, date, fate from tag_returns
        )
        select count(distinct died.tag), count(*) filter (seen.date > died.date)
        from sightings as died join sightings as seen using (tag) where died.fate in ('dead', 'kept')""")[0]
    assert deaths > 100
    assert ghosts == 0


def test_a_recapture_bears_a_tag_given_on_an_earlier_day(census):
    n_recaptures, n_explained = census.rows("""
        with handled as (from fish join efforts using (survey_id, effort_id)),
        given as (select coalesce(replacement_tag, tag) as tag, date from handled where tag_reward is not null)
        select count(*), count(*) filter (given.date < handled.date)
        from handled left join given using (tag) where is_recapture and tag is not null""")[0]
    assert n_recaptures == n_explained > 100


def test_legal_fish_are_tagged_and_all_are_clipped(census):
    assert census.rows(f"""
        select distinct length_in >= 15, tag is not null, is_clipped from fish
        where {SPRING_WALLEYE} and not is_recapture and fate is null order by all
    """) == [(False, False, True), (True, True, True)]
    assert census.value(f"select min(length_in) from creel_fish where {WALLEYE}") == 15


def test_electrofishing_records_only_the_tagged_species(census):
    caught = "select distinct species from fish join efforts using (survey_id, effort_id) where gear = 'electrofishing'"
    assert sorted(census.rows(caught)) == [("northern pike",), ("walleye",)]


def test_ideal_samples_are_as_large_as_a_large_lakes_survey(ideal):
    assert ideal.value(f"select count(fish_id) / 60 from fish where {WALLEYE}") >= 300
    assert ideal.value(f"select count(tag) / 60 from creel_fish where {WALLEYE}") >= 20


def test_estimators_are_told_when_fish_do_not_grow(ideal, census):
    told = "select distinct species, value from settings where name = 'monthly_growth_in' order by all"
    assert ideal.rows(told) == [("northern pike", 0), ("walleye", 0)]
    assert census.rows(told) == []


def test_nets_catch_the_true_rate(ideal):
    catch = ideal.value(f"""
        select sum(count) from fish join efforts using (survey_id, effort_id)
        where {SPRING_WALLEYE} and gear = 'fyke net'""")
    effort = ideal.value("select sum(effort) from efforts where survey_id like '%spring' and gear = 'fyke net'")
    truth = ideal.value(f"select distinct cpue from truth.cpue where {SPRING_WALLEYE} and gear = 'fyke net'")
    assert truth == 6.5 * 1.5
    assert catch / effort == pytest.approx(truth, rel=0.035)


def test_ages_and_lengths_follow_the_true_mortality_and_growth(ideal):
    sample = ideal.rows(f"""
        select age, count(*) / sum(count(*)) over (), avg(length_in)
        from fish join ages using (survey_id, fish_id) where {WALLEYE} and reading = 1 group by age order by age""")
    survival = math.exp(-0.47)
    for age, share, length in sample[:6]:
        by_hand = ((1 - survival) * survival ** (age - 1), 24.5 * (1 - math.exp(-0.235 * (age + 0.45))))
        assert share == pytest.approx(by_hand[0], abs=0.012)
        assert length == pytest.approx(by_hand[1], rel=0.01)
        told = f"select distinct proportion, mean_length_in from truth.age_structure where {WALLEYE} and age = {age}"
        assert ideal.rows(told) == [pytest.approx(by_hand, rel=1e-3)]
    assert ideal.rows(f"select distinct z from truth.mortality where {WALLEYE}") == [(0.47,)]
    assert ideal.rows(f"select distinct linf_in, k from truth.growth where {WALLEYE}") == [(24.5, 0.235)]


def test_the_share_marked_in_the_creel_is_the_share_marked_in_the_lake(ideal):
    tagged = ideal.value(f"select count(tag_reward) from fish where {WALLEYE}")
    legal = ideal.value(f"select sum(abundance) from truth.abundance where {WALLEYE} and size_class = 'legal'")
    seen = ideal.value(f"select avg(is_recapture::int) from creel_fish where {WALLEYE}")
    assert seen == pytest.approx(tagged / legal, rel=0.08)


def test_tags_come_back_at_the_true_exploitation_rate(ideal):
    returned = ideal.value("select count(*) from tag_returns where fate = 'kept'")
    expected = ideal.value("""
        select sum(exploitation) from fish join truth.exploitation using (survey_id, species)
        where tag_reward is not null""")
    assert returned == pytest.approx(expected, rel=0.04)


def test_counts_see_the_true_effort(ideal):
    counted = ideal.value("""
        with days as (
            select survey_id, period, fishing_hours,
                unnest(generate_series(start_date, end_date, interval 1 day))::date as date
            from creel_periods
        ),
        anglers as (
            select survey_id, date,
                sum(count * case mode when 'boat' then 2.1 when 'shanty' then 1.8 else 1 end) as present
            from creel_counts group by all
        )
        select sum(hours) from (
            select avg(present) * sum(fishing_hours) as hours from days left join anglers using (survey_id, date)
            group by survey_id, period, isodow(date) > 5 or date in (select date from holidays)
        )""")
    truth = ideal.value("select sum(angler_hours) from truth.creel_effort_totals where scope = 'survey'")
    assert counted == pytest.approx(truth, rel=0.03)
    assert truth == pytest.approx(60 * 1200 * 20, rel=0.02)


def test_a_roving_clerk_meets_anglers_after_an_hour_and_on_no_holiday(ideal):
    shortest = "select min(date_diff('minute', start_time, end_time)) from creel_interviews where not is_complete"
    assert ideal.value(shortest) == 60
    assert ideal.value("select count(*) from creel_counts where date in (select date from holidays)") == 0
    assert ideal.rows("""
        select distinct count(distinct date) from creel_counts
        where date between '2024-06-03' and '2024-06-09' group by survey_id""") == [(5,)]

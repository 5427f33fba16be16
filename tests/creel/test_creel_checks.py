"""Creel data issues, and the data test that strata add up."""

import duckdb
import jinja2
import pytest

from support.creel import FOUR_DAYS, ONE_WEEK, Creel, total
from support.shared import REPOSITORY


def add_records(records):
    def sound(name, **options):
        return Creel(records, f"issue-{name}", ONE_WEEK, **options).counts({3: 1, 4: 1}).trip(3, 2, 1, 0)

    sound("none")
    sound("outside").counts({20: 99}).trip(20, 1, 99)
    sound("hours").trip(3, 0).trip(3, 90).trip(3, 5, start_time="08:00", end_time="09:00")
    sound("party").trip(3, 1, anglers=3, party_size=2)
    sound("mode").counts({3: 1}, mode="boat")
    sound("minutes").counts({3: 1}, minutes=30)
    sound("releases", releases_recorded="bluegill").trip(3, 1, 0, 2)
    sound("reported").add("creel_period_estimates", period="week", measure="angler_hours", estimate=9)
    Creel(records, "issue-periods").counts({3: 1})
    Creel(records, "issue-day-type", FOUR_DAYS).counts({3: 1}, day_type="weekend")
    Creel(records, "issue-route", ONE_WEEK).counts({3: 1, 4: 1}, site="a").counts({3: 1}, site="b")
    Creel(records, "issue-zero", ONE_WEEK).counts({3: 0}).trip(3, 1, 1)
    Creel(records, "issue-unplaced", ONE_WEEK).counts({3: 1}, mode="boat").counts({3: 1}, mode="shore").trip(3, 1, 1, 0)


@pytest.mark.parametrize(
    ("name", "issues"),
    [
        ("none", []),
        ("outside", ["date outside every period"] * 2),
        ("hours", ["hours differ from the times", "interview without hours", "unlikely trip length"]),
        ("party", ["party smaller than its anglers"]),
        ("mode", ["count without a mode"] * 2),
        ("minutes", ["count without minutes"]),
        ("releases", ["release of a species not recorded"]),
        ("reported", ["reported estimate not used"]),
        ("periods", ["no creel periods"]),
        ("day-type", ["day type differs from the calendar"]),
        ("route", ["sites missed on a bus route"]),
        ("zero", ["anglers interviewed but none counted", "no releases entered"]),
        ("unplaced", ["interview in no stratum"]),
    ],
)
def test_issues(warehouse, name, issues):
    found = warehouse.rows("data_issues", survey_id=f"creel-issue-{name}")
    assert [row["issue"] for row in found] == issues
    assert all(row["detail"] for row in found)


def test_rows_that_are_not_used_change_no_estimate(warehouse):
    for name in ("outside", "reported"):
        assert total(warehouse, "harvest", f"issue-{name}")["harvested"] == 25


def test_a_missed_site_shows_in_the_status(warehouse):
    assert total(warehouse, "effort", "issue-route")["status"].startswith("sites missed on some days")


def test_an_interview_with_no_mode_lends_its_rate(warehouse):
    row = total(warehouse, "harvest", "issue-unplaced")
    assert (row["harvested"], row["borrowed_share"], row["is_complete"]) == (100, 1, True)


@pytest.mark.parametrize(
    ("change", "fails"),
    [
        ("select 1", False),
        ("update totals set hours = 31 where scope = 'survey'", True),
        ("update totals set hours = null where scope = 'period'", True),
        ("delete from totals where scope = 'period'", True),
        ("insert into totals values ('s', 'season', 'summer', 5, 'ok')", True),
    ],
)
def test_strata_add_up_can_fail(change, fails):
    text = (REPOSITORY / "tests/dbt/generic/strata_add_up.sql").read_text()
    macro = text.replace("{% test ", "{% macro ").replace("endtest", "endmacro")
    query = jinja2.Template(macro + "{{ strata_add_up('totals', 'strata', 'hours') }}").render(ref=str)
    with duckdb.connect() as connection:
        connection.execute("""
            create table creel_periods as select 's' survey_id, 'p' period, null::text season, null::text "year";
            create table strata as select 's' survey_id, 'p' period, unnest([10, 20]) as hours;
            create table totals as select 's' survey_id, unnest(['period', 'survey']) as scope,
                unnest(['p', 's']) as label, 30 as hours, 'ok' status""")
        connection.execute(change)
        assert bool(connection.execute(query).fetchall()) == fails

"""The tests that guard each build pass on right sums and fail on wrong ones."""

import duckdb
import jinja2
import pytest

from support.shared import REPOSITORY

FISH = """
    select 's' as survey_id, 'walleye' as species, 'fyke' as gear, true as is_first_capture, null::integer as age,
        'total' as length_type, true as is_in_size_sample, length_mm, length_mm as total_length_mm, count
    from (values (300, 9), (null, 1)) as tallies (length_mm, count)
"""
RESULT = """
    select 's' as survey_id, 'walleye' as species, 'all' as sex, 'total' as length_type, $1 as n_fish, $1 as catch,
        null::varchar as age_structure_gears, true as spread_unmeasured_fish
"""


def failures(test, total):
    text = "".join(
        (REPOSITORY / path).read_text(encoding="utf-8")
        for path in ("macros/formulas/ageing.sql", f"tests/dbt/{test}.sql")
    )
    sql = jinja2.Template(text).render(ref=lambda name: "fish" if name == "fish" else "result")
    with duckdb.connect() as connection:
        connection.execute(f"create table fish as {FISH}")
        connection.execute(f"create table result as {RESULT}", [total])
        return connection.execute(sql).fetchall()


@pytest.mark.parametrize(
    ("test", "right"), [("length_bins_add_up_to_fish_measured", 9), ("catch_at_age_adds_up_to_catch", 10)]
)
def test_a_fish_too_few_or_too_many_fails_the_build(test, right):
    assert [len(failures(test, total)) for total in (right - 1, right, right + 1)] == [1, 0, 1]

import duckdb
import pytest


@pytest.fixture
def small_warehouse(workspace):
    """A hand-made warehouse with awkward text and every kind of column."""
    with duckdb.connect(workspace / "warehouse.duckdb") as warehouse:
        warehouse.execute("""
            create table survey_settings as select unnest(['A', 'B']) as survey_id;
            create table nets (
                survey_id text, gear text, cpue double, n hugeint, length_mm decimal(10, 4),
                lifted date, seen_at time, is_valid boolean, ids integer[]
            );
            insert into nets values
                ('A', '=1+1', -1.5, 2, 304.8, '2024-05-01', '07:30', true, [1, 2]),
                ('A', '{=SUM(A1)}', 0.1, 3, null, null, null, null, null),
                ('B', 'Léman "fyke", 50%', null, 4, null, null, null, false, []);
            comment on table nets is 'One row per net; 100% made up.';
            comment on column nets.cpue is 'Fish per night''s set.';
        """)
    return workspace / "warehouse.duckdb"

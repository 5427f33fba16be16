"""The statewide site's files."""

import shutil
from contextlib import closing
from urllib.parse import unquote

import duckdb
import pytest

from fyke.report import site
from support.cli import run_fyke
from support.report_pages import Page, number


def pages_reached(front):
    """Follows every link, and so fails on one that is broken."""
    reached, waiting = set(), [front]
    while waiting:
        if (path := waiting.pop().resolve()) not in reached:
            reached.add(path)
            targets = [target for target in Page(path).root.xpath("//a/@href") if not target.startswith("#")]
            waiting += [path.parent / unquote(target) for target in set(targets)]
    return reached


def test_every_survey_and_page_is_linked(demo):
    folder = demo.workspace / "reports"
    reached = pages_reached(folder / "index.html")
    assert reached == {path.resolve() for path in folder.rglob("*.html")}
    assert {row["survey_id"] for row in demo.warehouse.rows("surveys")} < {path.stem for path in reached}


def test_the_comparison_tables_match(demo):
    front = Page(demo.workspace / "reports" / "index.html")
    assert len(front.table("statewide_creel")) == len(demo.warehouse.rows("statewide_creel"))
    # Hanchin (2011), Table 16.
    houghton = front.row("statewide_creel", "499,048")
    assert (houghton["Water"]["text"][:8], houghton["Hours per acre"]["text"]) == ("Houghton", "24.9")
    assert "May to October only" in front.row("statewide_creel", "21,182")["Survey period"]["note"]
    walleye = Page(demo.workspace / "reports" / "species" / "walleye.html")
    shown = walleye.table("survey_metrics and survey_percentiles", "Density")
    rows = demo.warehouse.rows("survey_metrics", species="walleye", metric="abundance_per_acre", is_headline=True)
    expected = sorted(row["value"] for row in rows)
    assert sorted(number(row["Value"]["text"]) for row in shown) == pytest.approx(expected, abs=0.00501)


def test_several_processes_write_a_site_whose_front_page_is_named(demo, workspace, tmp_path, monkeypatch):
    shutil.copyfile(demo.workspace / "warehouse.duckdb", workspace / "warehouse.duckdb")
    with closing(duckdb.connect(workspace / "warehouse.duckdb")) as connection:
        # Two small reports are enough.
        connection.execute("delete from surveys where survey_id not like 'black-lake-spearing-197_' or year > 1975")
        for table in ("survey_groups", "survey_metrics", "statewide_summary", "statewide_creel"):
            connection.execute(f"delete from {table}")
    monkeypatch.setattr(site, "_PAGES_FOR_A_PROCESS", 2)
    monkeypatch.setattr(site, "_PAGES_IN_A_BATCH", 1)
    front = tmp_path / "out" / "my state.html"
    assert run_fyke("report", "--statewide", "--output", front).stdout == f"{front}\n"
    names = {path.name for path in pages_reached(front)}
    assert names == {"my state.html", "black-lake-spearing-1974.html", "black-lake-spearing-1975.html"}

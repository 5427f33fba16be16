"""The demo's reports, read back and checked against the tables."""

import re
import shutil
from contextlib import closing
from pathlib import Path

import docx
import duckdb
import pytest

from support.cli import run_fyke
from support.report_pages import Page, number

SPRING = {"survey_id": "demo-spring"}
WALLEYE = {**SPRING, "species": "walleye"}
CREEL = {"survey_id": "demo-creel", "scope": "survey"}
STURGEON = {"survey_id": "black-lake", "species": "lake sturgeon"}
EN_DASH = "\N{EN DASH}"


@pytest.fixture(scope="module")
def lake(demo):
    return Page(demo.workspace / "reports" / "demo-spring.html")


@pytest.fixture(scope="module")
def sturgeon(demo):
    return Page(demo.workspace / "reports" / "black-lake.html")


@pytest.fixture(scope="module")
def metric(demo, tmp_path_factory):
    path = tmp_path_factory.mktemp("metric") / "report.html"
    run = run_fyke("report", "demo-spring", "--units", "metric", "--output", path, "-w", demo.workspace)
    assert run.stdout == f"{path}\n"
    return Page(path)


def assert_rounds(text, value):
    """The printed number is the value, to the last digit printed."""
    decimals = len(text.rstrip("%").partition(".")[2])
    assert number(text) == pytest.approx(value * (100 if text.endswith("%") else 1), abs=0.5001 * 10**-decimals)


def assert_shows(cell, row, column):
    assert_rounds(cell["text"], row[column])
    lower, upper = cell["detail"].split(EN_DASH)
    assert_rounds(lower + "%" * upper.endswith("%"), row[f"{column}_lower"])
    assert_rounds(upper, row[f"{column}_upper"])


def test_the_demo_ends_by_saying_where_its_reports_are(demo):
    ending = demo.run.stderr.partition("Open the reports")[2]
    paths = [Path(line.strip()) for line in ending.splitlines() if line.endswith(".html")]
    assert [path.name for path in paths if path.is_file()] == ["demo-spring.html", "black-lake.html", "index.html"]


def test_a_gear_with_no_invalid_lifts_shows_a_zero_and_not_a_dash(lake):
    assert lake.row("effort_summary", "Trap net")["Invalid, left out"]["text"] == "0"


def test_sections_follow_the_large_lakes_reports(lake):
    results = "catch size growth mortality abundance exploitation movement creel yield comparison"
    assert lake.sections == f"summary {results} settings issues sources methods".split()
    assert "These data are simulated" in lake.text()


def test_surveys_that_looked_for_the_marks_are_included(lake):
    assert "Survey demo-summer" in lake.text("catch")
    assert "Survey demo-creel" in lake.text("creel")


def test_sections_without_data_are_left_out(demo):
    creel = Page(demo.workspace / "reports" / "demo-creel.html")
    assert creel.sections == ["summary", "creel", "comparison", "settings", "issues", "sources", "methods"]
    assert "looked for the marks of demo-spring" in creel.text("summary")


@pytest.mark.parametrize(
    "subject",
    [
        "Map of sampling sites",
        "Walleye: histogram .* The size limit is 15 in",
        "Walleye: share of each length group at each age",
        "Walleye: mean length .* fitted curves.* Michigan average",
        "Walleye: ages from reader B",
        "Walleye: natural log of catch .* ages 5 to",
        "Walleye, legal size: Chapman .*95% limits",
        "Fishing effort. Angler-hours by period",
        "Harvest, walleye",
        r"Walleye: yield \(lb per 1,000 recruits\). Contours",
        "The median of the waters is .* This survey is at",
    ],
)
def test_each_figure_is_there_with_alt_text(lake, subject):
    images = [image for image in lake.root.iter("img") if re.search(subject, image.get("alt"))]
    assert images
    assert images[0].get("src").startswith("data:image/svg+xml;base64,")


def test_every_catch_and_catch_rate_matches(lake, demo):
    catches = demo.warehouse.rows("catch_summary", **SPRING)
    assert len(lake.table("catch_summary")) == len(catches) == 10
    for row in catches:
        shown = lake.row("catch_summary", row["species"].capitalize())
        assert number(shown["Total catch"]["text"]) == row["total_catch"]
        assert_rounds(shown["Percent by number"]["text"], row["catch_pct"])
        assert_rounds(shown["Mean length (in)"]["text"], row["mean_length_in"])
    for row in demo.warehouse.rows("cpue", **SPRING):
        heading = f"{row['gear'].capitalize()}, fish per {row['effort_unit'].replace('_', ' ')}"
        cell = lake.row("cpue", row["species"].capitalize())[heading]
        if row["cpue"] is None:
            assert (cell["text"], cell["note"]) == (EN_DASH, "Species not recorded in this gear.")
        else:
            assert_rounds(cell["text"], row["cpue"])
            assert_rounds(cell["detail"], row["cpue_se"])


def test_every_length_group_matches(lake, demo):
    shown = {
        (species.lower(), number(row["Length from (in)"]["text"])): number(cell["text"])
        for row in lake.table("length_frequency")
        for species, cell in list(row.items())[1:]
        if cell["text"]
    }
    rows = demo.warehouse.rows("length_frequency", **SPRING, sex="all")
    assert shown == {(row["species"], row["length_bin_in"]): row["n_fish"] for row in rows}


def test_every_walleye_age_matches(lake, demo):
    rows = demo.warehouse.rows("catch_at_age", **WALLEYE, sex="all")
    lengths = {row["Age"]["text"]: row for row in lake.table("length_at_age", "Walleye")}
    catches = {row["Age"]["text"]: row for row in lake.table("catch_at_age and catch_curve", "Walleye")}
    assert len(rows) == len(lengths) == len(catches) > 10
    for row in rows:
        assert_rounds(lengths[str(row["age"])]["All"]["text"], row["mean_length_in"])
        assert_rounds(catches[str(row["age"])]["Catch"]["text"], row["catch"])


@pytest.mark.parametrize(
    ("source", "labels", "heading", "keys", "column"),
    [
        ("percent_legal and psd", ["Walleye"], "Percent legal", WALLEYE, "legal_pct"),
        (
            "growth",
            ["Walleye", "Females"],
            "L∞ (in)",
            {**WALLEYE, "sex": "female", "method": "key_weighted"},
            "linf_in",
        ),
        (
            "mortality",
            ["Walleye", "Males"],
            "Chapman-Robson",
            {**WALLEYE, "sex": "male", "method": "chapman_robson"},
            "annual_mortality",
        ),
        (
            "abundance",
            ["Adults", "Multiple census (Schumacher-Eschmeyer)"],
            "Number of fish",
            {**WALLEYE, "size_class": "adult", "method": "schumacher_eschmeyer"},
            "abundance",
        ),
        (
            "exploitation",
            ["Walleye", "Harvest over single census"],
            "Annual exploitation",
            {**WALLEYE, "method": "harvest_over_single_census"},
            "exploitation",
        ),
        ("creel_effort_totals", ["Whole survey"], "Angler-hours", CREEL, "angler_hours"),
        (
            "creel_harvest_totals",
            ["Bluegill"],
            "June",
            {"survey_id": "demo-creel", "label": "june", "species": "bluegill"},
            "harvested",
        ),
    ],
)
def test_estimates_and_their_limits_match(lake, demo, source, labels, heading, keys, column):
    assert_shows(lake.row(source, *labels)[heading], demo.warehouse.one(source.split()[0], **keys), column)


def test_the_opening_matches(lake, demo):
    legal = demo.warehouse.one("abundance", **WALLEYE, size_class="legal", method="chapman")
    value, limits, *_ = lake.tile("Walleye", "Legal fish")
    assert_shows({"text": value, "detail": limits.removeprefix("95% limits ")}, legal, "abundance")
    assert f"about {round(legal['abundance'], -2):,.0f} fish of legal size" in lake.text("summary")
    caught = sum(row["total_catch"] for row in demo.warehouse.rows("catch_summary", **SPRING))
    assert f"caught {caught:,} fish of 10 species" in lake.text("summary")
    placed = demo.warehouse.one("survey_percentiles", survey_id="demo-creel", metric="hours_per_acre")
    percentile, waters = re.search(
        r"(\d+).. percentile of (\d+)", " ".join(lake.tile("Angling", "Fishing effort"))
    ).groups()
    assert_rounds(percentile, placed["statewide_percentile"])
    assert int(waters) == placed["statewide_n_waters"]


def test_a_caveat_is_printed_beside_its_value(lake, demo):
    status = demo.warehouse.one("abundance", **WALLEYE, size_class="all", method="chapman")["status"]
    cell = lake.row("abundance", "All sizes", "Single census (Chapman)")["Number of fish"]
    assert status != "ok"
    assert cell["note"].lower() == f"{status.lower()}."


def test_settings_come_with_reasons_and_files_with_rows(lake, demo):
    assert lake.row("survey_settings", "Walleye", "legal_length_in", "15")["Reason"]["text"] == "Minimum size limit"
    n_rows = demo.warehouse.value("select count(*) from fish where survey_id like 'demo-%'")
    assert number(lake.row("loads", "fish.csv")["Rows used"]["text"]) == n_rows


def test_metric_units(metric, demo):
    assert metric.row("survey_settings", "Walleye", "legal_length_mm")["Value"]["text"] == "381"
    catch = demo.warehouse.one("catch_summary", **WALLEYE)
    assert_rounds(metric.row("catch_summary", "Walleye")["Mean length (mm)"]["text"], catch["mean_length_mm"])
    legal = demo.warehouse.one("abundance", **WALLEYE, size_class="legal", method="chapman")
    shown = metric.row("abundance", "Legal size", "Single census (Chapman)")
    assert_rounds(shown["Per hectare"]["text"], legal["abundance_per_ha"])
    placed = metric.row("survey_percentiles", "Walleye", "legal fish, 381 mm and over, chapman")
    assert_rounds(placed["This survey"]["text"], legal["abundance_per_ha"])
    today = demo.warehouse.one("current_yield", **WALLEYE)
    assert_rounds(metric.row("current_yield", "Walleye")["Yield (kg)"]["text"], today["yield_kg"])
    everything = metric.text() + " ".join(metric.root.xpath("//img/@alt"))
    everything = everything.replace("Table 16 lists 2,347 acres", "")  # a loaded note, which stays as it was written
    assert not re.findall(r"\b(?:acres?|inch(?:es)?|lb)\b|\(in\)|\d in (?:and|group)", everything)


def test_a_group_is_reported_with_bakers_figures(sturgeon):
    # Baker (1980): 1,599 fish in 1975, and annual mortality of 9.7%.
    assert sturgeon.tile("Lake sturgeon", "Legal fish")[0] == "1,599"
    assert sturgeon.tile("Lake sturgeon", "Annual mortality")[0] == "9.7%"
    assert sturgeon.row("multi_year_abundance", "1970")["Number of fish"]["note"] == "No recaptures in the next year."
    assert "yield" in sturgeon.sections


def test_the_word_file_has_the_same_tables_and_figures(lake, demo, tmp_path):
    run_fyke("report", "demo-spring", "--output", tmp_path / "report.docx", "-w", demo.workspace)
    word = docx.Document(tmp_path / "report.docx")
    assert [shape._inline.docPr.get("descr") for shape in word.inline_shapes] == lake.root.xpath("//img/@alt")
    headings = [paragraph.text for paragraph in word.paragraphs if paragraph.style.name == "Heading 1"]
    assert headings == lake.root.xpath("//h2/text()")
    tables = word.tables[len(lake.root.find_class("headlines")) :]
    in_word = [[cell.text.replace("\n", " ").strip() for row in table.rows for cell in row.cells] for table in tables]
    assert in_word == [
        [cell.text_content().strip() for cell in table.iter("th", "td")] for table in lake.root.iter("table")
    ]


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["demo-sprng"], 1, "Did you mean 'demo-spring'?"),
        (["black lake"], 1, "That is a water, and its surveys are black-lake-spearing-1979"),
        (["x'; drop table fish; --"], 1, "no survey or survey group"),
        ([], 2, "either a survey"),
        (["demo-spring", "--statewide"], 2, "either a survey"),
        (["demo-spring", "--output", "report.pdf"], 2, "must end in .html or .docx"),
        (["--statewide", "--output", "site.docx"], 2, "Give --output a folder"),
    ],
)
def test_mistakes_are_explained(demo, tmp_path, monkeypatch, words, status, message):
    monkeypatch.chdir(tmp_path)
    assert message in run_fyke("report", *words, "-w", demo.workspace, expect=status).stderr
    assert not list(tmp_path.iterdir())


def test_an_unbuilt_or_outdated_warehouse_asks_for_a_build(demo, workspace):
    assert "Run `fyke build`" in run_fyke("report", "demo-spring", expect=1).stderr
    shutil.copyfile(demo.workspace / "warehouse.duckdb", workspace / "warehouse.duckdb")
    with closing(duckdb.connect(workspace / "warehouse.duckdb")) as connection:
        connection.execute("drop table psd")
    assert "Run `fyke build`" in run_fyke("report", "demo-spring", expect=1).stderr

"""Reports of thin, real and oddly named surveys."""

import base64
import re
from contextlib import closing

import docx
import duckdb
import lxml.etree
import pytest

from fyke.report.html import write_html
from fyke.report.lake_report import lake_report
from fyke.report.site_pages import Pages
from fyke.report.survey import Survey
from fyke.report.units import UNITS, System
from fyke.report.word import write_word
from support.report_pages import Page

MARKUP = "<script>alert(1)</script> & $x^{$ {{ 7*7 }}"
ODD_ID = "report/O'Brien <b>"


def add_records(records):
    records.add("waters", water_id="report-odd", name=MARKUP)
    records.survey(ODD_ID, water_id="report-odd", program=MARKUP)
    records.add(
        "efforts",
        {"effort_id": 1, "gear": "_$\\frac{$ <i>", "latitude": 45, "longitude": -88},
        survey_id=ODD_ID,
        date="2024-04-15",
        effort=1,
    )
    lengths = [300, 330, 360, 390, 4000]
    records.add("fish", *({"length_mm": mm} for mm in lengths), survey_id=ODD_ID, species="walleye", effort_id=1)
    records.setting(ODD_ID, "legal_length_in", 15, species="walleye", reason=MARKUP)

    records.survey("report-empty")

    records.survey("report-thin")
    records.add("efforts", survey_id="report-thin", effort_id=1, gear="fyke net", date="2024-04-15", effort=1)
    records.add("fish", survey_id="report-thin", effort_id=1, species="walleye", length_in=16, age=4, tag="report-1")


@pytest.fixture
def connection(warehouse):
    with closing(duckdb.connect(warehouse.path, read_only=True)) as opened:
        yield opened


@pytest.fixture
def document_of(connection):
    return lambda survey_id: lake_report(Survey.find(connection, survey_id, UNITS[System.US]))


@pytest.fixture
def page_of(tmp_path):
    def written(document):
        write_html(document, tmp_path / "page.html")
        return Page(tmp_path / "page.html")

    return written


def words_in_pictures(page):
    pictures = [base64.b64decode(source.partition(",")[2]) for source in page.root.xpath("//img/@src")]
    return " ".join(text for picture in pictures for text in lxml.etree.fromstring(picture).itertext())


def test_users_text_stays_text(document_of, page_of, tmp_path):
    document = document_of(ODD_ID)
    page = page_of(document)
    assert page.root.findtext(".//h1").startswith(MARKUP)
    assert not page.root.xpath("//script | //td/i")
    assert page.row("survey_settings", "Walleye", "legal_length_in")["Reason"]["text"] == MARKUP
    assert "$\\frac{$ <i>" in words_in_pictures(page)
    document.subtitle += "\x0b\x00"
    write_word(document, tmp_path / "odd.docx")
    assert docx.Document(tmp_path / "odd.docx").paragraphs[0].text.startswith(MARKUP)


def test_users_text_stays_text_on_the_site(connection, page_of):
    pages = Pages(connection, UNITS[System.US], {ODD_ID: "odd.html"})
    page = page_of(pages.species_page("walleye", "index.html"))
    assert len(page.root.xpath("//script")) == 1
    assert MARKUP in page.text("cpue")
    assert set(page.root.xpath("//a[@href='odd.html']/text()")) == {ODD_ID}


def test_one_impossible_length_does_not_squash_the_histogram(document_of, page_of):
    page = page_of(document_of(ODD_ID))
    assert "n = 5; 1 off the scale" in words_in_pictures(page)
    assert page.row("length_frequency", "157")["Walleye"]["text"] == "1"


def test_a_survey_with_no_data_says_so(document_of, page_of):
    page = page_of(document_of("report-empty"))
    assert page.sections == ["summary", "settings", "issues", "sources", "methods"]
    assert "no catch and no creel estimates" in page.text("summary")


def test_an_estimate_that_could_not_be_made_gives_its_reason(document_of, page_of, warehouse):
    page = page_of(document_of("report-thin"))
    row = warehouse.one("mortality", survey_id="report-thin", sex="all", method="catch_curve")
    cell = page.row("mortality", "Walleye", "All")["Catch curve"]
    assert row["z"] is None
    assert (cell["text"], cell["note"].lower()) == ("\N{EN DASH}", f"{row['status']}.")
    assert page.tile("Walleye", "Annual mortality")[1:] == ["Not estimated", cell["note"]]


def test_a_sound_and_a_faulty_row_of_every_result_table_can_be_reported(document_of, page_of, warehouse):
    """The more modules' cases there are in this run, the more kinds of thin data this meets."""
    tables = warehouse.query(
        "select table_name from duckdb_columns() where column_name in ('survey_id', 'status') "
        "group by all having count(*) = 2"
    )
    samples = " union ".join(
        f"select max(survey_id) as survey_id from {table['table_name']} group by status = 'ok'" for table in tables
    )
    ids = [row["survey_id"] for row in warehouse.query(samples) if row["survey_id"]]
    assert ids
    for survey_id in ids:
        page = page_of(document_of(survey_id))
        assert not re.findall(r"\b(?:nan|NaN|inf|Infinity)\b", page.text()), survey_id
        assert not page.root.xpath("//*[text() = 'None']"), survey_id

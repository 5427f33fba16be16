"""The pages in headless Chromium."""

import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from support.report_pages import number

QUIET = "--disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
PHONE = {"width": 375, "height": 700}
# Letter paper less its margins, in CSS pixels.
PAPER = {"width": 681, "height": 900}
PAGES = ["demo-spring.html", "black-lake.html", "index.html", "species/walleye.html"]


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if not path:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium on PATH")
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=path, args=[*QUIET.split(), "--disable-sync"])
        yield launched
        launched.close()


@pytest.fixture
def visit(browser):
    """Opens a file offline, and returns the page with a list that gathers its errors and requests."""
    context = browser.new_context(offline=True)
    context.set_default_timeout(120_000)

    def opened(path):
        page, complaints, address = context.new_page(), [], path.as_uri()
        page.on("console", lambda message: message.type in ("error", "warning") and complaints.append(message.text))
        page.on("pageerror", lambda error: complaints.append(str(error)))
        page.on("request", lambda sent: sent.url.startswith(("data:", address)) or complaints.append(sent.url))
        page.goto(address)
        return page, complaints

    yield opened
    context.close()


def test_errors_and_requests_would_be_noticed(visit, tmp_path):
    (tmp_path / "bad.html").write_text("<img src='missing.png'><script>nonsense()</script>")
    _, complaints = visit(tmp_path / "bad.html")
    assert (tmp_path / "missing.png").as_uri() in complaints
    assert any("nonsense" in complaint for complaint in complaints)


@pytest.mark.parametrize("name", PAGES)
def test_a_page_opens_offline_and_fits_a_phone_and_paper(visit, demo, name):
    page, complaints = visit(demo.workspace / "reports" / name)
    assert page.evaluate(
        "document.images.length && [...document.images].every(image => image.naturalWidth && image.alt)"
    )
    page.set_viewport_size(PHONE)
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.set_viewport_size(PAPER)
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") <= PAPER["width"]
    assert complaints == []


def test_sorting_and_filtering(visit, demo):
    page, complaints = visit(demo.workspace / "reports" / "index.html")
    table = page.locator("[data-source=statewide_creel]")
    headings = table.locator("th").all_text_contents()

    def column(heading):
        cells = table.locator(f"tbody tr:visible td:nth-child({headings.index(heading) + 1})")
        return cells.evaluate_all("cells => cells.map(cell => cell.firstChild.textContent.trim())")

    before = [number(text) for text in column("Fish kept")]
    assert len(before) > 10
    assert sorted(before) != before
    for is_descending in (False, True):
        table.get_by_role("button", name="Fish kept").click()
        assert [number(text) for text in column("Fish kept")] == sorted(before, reverse=is_descending)
    table.get_by_role("button", name="Water").press("Enter")
    assert column("Water") == sorted(column("Water"), key=str.lower)

    table.get_by_label("Filter").fill("HERON demo")
    assert column("Water") == ["Heron Lake (simulated)"]
    assert table.locator("output").text_content() == f"1 of {len(before)} rows"
    table.get_by_label("Filter").fill("")
    assert len(column("Water")) == len(before)
    assert complaints == []

    table.get_by_role("link", name="demo-creel").click()
    page.wait_for_url("**/demo-creel.html")
    assert "creel survey" in page.title()


def test_missing_values_sort_last_both_ways(visit, demo):
    page, _ = visit(demo.workspace / "reports" / "index.html")
    table = page.locator("#surveys .sortable")
    place = table.locator("th").all_text_contents().index("Fish caught") + 1
    for _ in range(2):
        table.get_by_role("button", name="Fish caught").click()
        catches = table.locator(f"td:nth-child({place})").all_text_contents()
        assert catches[0][0].isdigit()
        assert catches[-1] == "\N{EN DASH}"

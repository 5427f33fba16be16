"""Writing a document as one HTML file that needs nothing else."""

import base64
from functools import cache
from pathlib import Path

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from fyke.files import replacing
from fyke.report.document import Chart, Document, Table
from fyke.report.figures.canvas import picture, size_in


def _data_url(chart: Chart) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(picture(chart, "svg")).decode()


@cache
def _page() -> Template:
    environment = Environment(
        loader=PackageLoader("fyke.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"data_url": _data_url, "size_in": size_in, "kind": lambda block: type(block).__name__}
    return environment.get_template("page.html")


def write_html(document: Document, path: Path) -> None:
    is_sortable = any(isinstance(block, Table) and block.is_sortable for block in document.blocks())
    page = _page().render(document=document, has_script=is_sortable)
    with replacing(path) as partial:
        partial.write_text(page, encoding="utf-8")

"""Reading a report's page back as a reader sees it."""

import re

import lxml.html


def number(text):
    return float(re.sub(r"[,%+]", "", text).replace("\N{MINUS SIGN}", "-"))


class Page:
    def __init__(self, path):
        self.root = lxml.html.fromstring(path.read_text(encoding="utf-8"))

    @property
    def sections(self):
        return self.root.xpath("//section/@id")

    def text(self, section=None):
        (element,) = self.root.xpath(f"//section[@id='{section}']" if section else "//body")
        return " ".join(element.text_content().split())

    def table(self, source, caption=""):
        """The first such table's rows, as {heading: {text, detail, note}}."""
        blocks = self.root.xpath("//div[@data-source=$source]", source=source)
        block = next(block for block in blocks if caption in block.findtext("p/b") + block.find("p").text_content())
        notes = {item.findtext("sup"): item.find("sup").tail.strip() for item in block.xpath("ul/li[sup]")}
        header = block.xpath(".//th/text()")
        return [
            {
                heading: {
                    "text": (cell.findtext("a") or cell.text or "").strip(),
                    "detail": (cell.findtext("small") or "").strip("()"),
                    "note": notes[cell.findtext("sup")] if cell.findtext("sup") else None,
                }
                for heading, cell in zip(header, row, strict=True)
            }
            for row in block.xpath(".//tbody/tr")
        ]

    def row(self, source, *labels, caption=""):
        """The one row that has cells with these texts."""
        (row,) = [row for row in self.table(source, caption) if set(labels) <= {cell["text"] for cell in row.values()}]
        return row

    def tile(self, group, label):
        path = "//div[h3=$group]//div[dt=$label]/dd/text()"
        return self.root.xpath(path, group=group, label=label)

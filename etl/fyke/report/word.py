"""Writing a document as a Word file, in named styles that an agency's template can restyle."""

import io
import re
from collections.abc import Sequence
from pathlib import Path

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Inches, Pt, RGBColor
from docx.table import _Cell
from docx.text.paragraph import Paragraph as WordParagraph

from fyke.files import replacing
from fyke.report.document import Block, Cell, Document, Figure, Heading, Headlines, Paragraph, Table
from fyke.report.figures.canvas import picture, size_in

_TEXT_WIDTH_IN = 7.0
_CHARACTER_IN, _PADDING_IN, _BOLD = 0.058, 0.05, 1.25
# Style ids. Setting a style by name searches all the styles, which is slow over thousands of cells.
_TABLE_TEXT, _TABLE_NUMBER, _NOTE = "TableText", "TableNumber", "TableNote"


def _legal(text: str) -> str:
    """XML cannot hold control characters."""
    return re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", " ", text)


def _add(parent: BaseOxmlElement, tag: str, **attributes: object) -> BaseOxmlElement:
    element = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    parent.append(element)
    return element


def _add_field(paragraph: WordParagraph, instruction: str, shown: object) -> None:
    """A number that Word keeps up to date."""
    field = _add(paragraph._p, "fldSimple", instr=instruction)
    field.append(paragraph.add_run(str(shown))._r)


def _new_file(document: Document) -> WordFile:
    word = docx.Document()
    word.core_properties.title = _legal(document.title)[:255]
    word.core_properties.author = word.core_properties.comments = ""
    page = word.sections[0]
    page.left_margin = page.right_margin = page.top_margin = page.bottom_margin = Inches(0.75)
    page.footer.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.CENTER
    _add_field(page.footer.paragraphs[0], "PAGE", 1)
    normal, caption = word.styles["Normal"], word.styles["Caption"]
    normal.font.name, normal.font.size = "Arial", Pt(10)
    caption.font.bold, caption.font.size, caption.font.color.rgb = False, Pt(9), RGBColor(0, 0, 0)
    caption.paragraph_format.space_before, caption.paragraph_format.space_after = Pt(12), Pt(4)
    for name in ("Table Text", "Table Number", "Table Note"):
        style = word.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH)
        style.base_style, style.font.size = normal, Pt(8)
        style.paragraph_format.space_before = style.paragraph_format.space_after = Pt(1)
        style.paragraph_format.line_spacing = 1
    word.styles["Table Number"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    return word


def _add_caption(word: WordFile, kind: str, number: int, text: str) -> WordParagraph:
    caption = word.add_paragraph(f"{kind} ", "Caption")
    _add_field(caption, f"SEQ {kind} \\* ARABIC", number)
    caption.add_run(f". {_legal(text)}")
    return caption


def _column_widths_in(table: Table) -> list[float]:
    """Numbers and words are never broken, and the room that is left goes toward keeping text on one line."""
    least, most = [], []
    for column, heading in enumerate(table.header):
        cells = [row[column] for row in table.rows]
        lines = [
            line for cell in cells for line in f"{cell.text}{'*' * bool(cell.note)}{_detail(cell, table)}".split("\n")
        ]
        unbroken = lines if table.is_numeric[column] else [word for line in lines for word in line.split()]
        characters = max([3, *map(len, unbroken), *(len(word) * _BOLD for word in heading.split())])
        least.append(min(characters, 34) * _CHARACTER_IN + 2 * _PADDING_IN)
        most.append(max(least[-1], min(max(*map(len, lines), len(heading) / 2), 90) * _CHARACTER_IN + 2 * _PADDING_IN))
    share = min(1, max(0, (_TEXT_WIDTH_IN - sum(least)) / (sum(most) - sum(least) or 1)))
    widths = [low + share * (high - low) for low, high in zip(least, most, strict=True)]
    return [width * min(1.25, _TEXT_WIDTH_IN / sum(widths)) for width in widths]


def _detail(cell: Cell, table: Table) -> str:
    return cell.detail and ("\n" if table.is_crowded else " ") + cell.detail


def _fill_row(cells: Sequence[_Cell], row: Sequence[Cell], table: Table, *, is_header: bool, is_kept: bool) -> None:
    for target, cell, is_numeric in zip(cells, row, table.is_numeric, strict=True):
        paragraph = target.paragraphs[0]
        paragraph._p.style = _TABLE_NUMBER if is_numeric else _TABLE_TEXT
        if is_kept:
            paragraph.paragraph_format.keep_with_next = True
        run = paragraph.add_run(_legal(cell.text))
        if is_header:
            run.bold = True
            borders = _add(target._tc.get_or_add_tcPr(), "tcBorders")
            _add(borders, "bottom", val="single", sz=4)
            _add(target._tc.get_or_add_tcPr(), "vAlign", val="bottom")
        if cell.note:
            paragraph.add_run(table.marks[cell.note]).font.superscript = True
        if cell.detail:
            paragraph.add_run(_detail(cell, table))


def _add_grid(word: WordFile, table: Table) -> None:
    grid = word.add_table(0, len(table.header))
    grid.autofit = False
    properties = grid._tbl.tblPr
    borders = _add(properties, "tblBorders")
    # Word wants a table's properties in the schema's order.
    properties.find(qn("w:tblLayout")).addprevious(borders)
    margins = _add(properties, "tblCellMar")
    properties.find(qn("w:tblLayout")).addnext(margins)
    for side in ("left", "right"):
        _add(margins, side, w=Inches(_PADDING_IN).twips, type="dxa")
    for side in ("top", "bottom"):
        _add(borders, side, val="single", sz=8)
    _add(borders, "insideH", val="single", sz=2, color="DDDDDD")
    for column, width in zip(grid.columns, _column_widths_in(table), strict=True):
        column.width = Inches(width)
    for index, cells in enumerate([[Cell(heading) for heading in table.header], *table.rows]):
        row = grid.add_row()
        _add(row._tr.get_or_add_trPr(), "cantSplit")
        if index == 0:
            _add(row._tr.get_or_add_trPr(), "tblHeader")
        is_kept = index == 0 or not table.is_long
        _fill_row(row.cells, cells, table, is_header=index == 0, is_kept=is_kept)
    for note, mark in table.marks.items():
        paragraph = word.add_paragraph()
        paragraph._p.style = _NOTE
        paragraph.add_run(mark).font.superscript = True
        paragraph.add_run(f" {_legal(note)}")
    word.add_paragraph(f"From {table.source}." if table.source else "")._p.style = _NOTE


def _add_figure(word: WordFile, figure: Figure) -> None:
    for first in range(0, len(figure.charts), 2):
        paragraph = word.add_paragraph()
        paragraph.paragraph_format.keep_with_next = True
        paragraph.paragraph_format.space_before, paragraph.paragraph_format.space_after = Pt(8), Pt(0)
        for chart in figure.charts[first : first + 2]:
            shape = paragraph.add_run().add_picture(io.BytesIO(picture(chart, "png")), Inches(size_in(chart)[0]))
            for side in ("distL", "distR"):
                shape._inline.set(side, "0")
            shape._inline.docPr.set("descr", _legal(chart.alt))
    _add_caption(word, "Figure", figure.number, figure.caption)


def _add_block(word: WordFile, block: Block) -> None:
    match block:
        case Heading():
            word.add_heading(_legal(block.text), 2)
        case Paragraph():
            paragraph = word.add_paragraph()
            if block.is_fine_print:
                paragraph._p.style = _NOTE
            if block.lead:
                paragraph.add_run(f"{_legal(block.lead)} ").bold = True
            paragraph.add_run(_legal(block.text))
        case Headlines():
            word.add_heading(_legal(block.title), 2)
            rows = [
                {"Measure": tile.label, "Estimate": Cell(tile.value, note=tile.note), "Notes": "; ".join(tile.lines)}
                for tile in block.tiles
            ]
            _add_grid(word, Table.of("", "", rows))
        case Table():
            _add_caption(word, "Table", block.number, block.caption).paragraph_format.keep_with_next = True
            _add_grid(word, block)
        case Figure():
            _add_figure(word, block)


def write_word(document: Document, path: Path) -> None:
    word = _new_file(document)
    word.add_heading(_legal(document.title), 0)
    word.add_paragraph(_legal(document.subtitle))
    for notice in document.notices:
        word.add_paragraph().add_run(_legal(notice)).bold = True
    for section in document.sections:
        word.add_heading(section.title, 1)
        for block in section.blocks:
            _add_block(word, block)
    word.add_paragraph(document.footer)._p.style = _NOTE
    with replacing(path) as partial:
        word.save(str(partial))

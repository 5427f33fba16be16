"""What a report says, apart from how it is written out. All text here is plain text."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MISSING = "\N{EN DASH}"
_CHARACTERS_ACROSS = 122
_ROWS_KEPT_TOGETHER = 24


@dataclass(frozen=True)
class Cell:
    text: str = ""
    detail: str = ""  # Limits or a standard error, printed after the text.
    note: str | None = None  # A caveat, or why there is no value. It becomes a footnote.
    value: float | None = None
    is_number: bool = False
    link: str | None = None

    @property
    def is_blank(self) -> bool:
        return self.text in ("", MISSING) and not self.note


def _as_cell(content: object) -> Cell:
    return content if isinstance(content, Cell) else Cell("" if content is None else str(content))


def _letters(index: int) -> str:
    return (_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


@dataclass
class Table:
    caption: str
    source: str  # The result tables that it shows.
    header: list[str]
    rows: list[list[Cell]]
    is_sortable: bool = False
    number: int = 0

    @classmethod
    def of(
        cls, caption: str, source: str, rows: Iterable[Mapping[str, object]], *, is_sortable: bool = False
    ) -> "Table":
        """From rows of cells or text, keyed by heading. A column with nothing to say is left out."""
        given = [{heading: _as_cell(content) for heading, content in row.items()} for row in rows]
        headings = dict.fromkeys(heading for row in given for heading in row)
        header = [name for name in headings if any(not row.get(name, Cell()).is_blank for row in given)]
        return cls(caption, source, header, [[row.get(name, Cell()) for name in header] for row in given], is_sortable)

    def in_parts(self, most_columns: int, repeated: int = 1) -> Iterator["Table"]:
        """Tables narrow enough for a page, each led by the same first columns."""
        rest = range(repeated, len(self.header))
        n_parts = max(1, -(-len(rest) // most_columns))
        width = max(1, -(-len(rest) // n_parts))
        for part in range(n_parts):
            kept = [*range(min(repeated, len(self.header))), *rest[part * width : (part + 1) * width]]
            rows = [[row[column] for column in kept] for row in self.rows]
            yield replace(
                self,
                caption=self.caption + (f" Part {part + 1} of {n_parts}." if n_parts > 1 else ""),
                header=[self.header[column] for column in kept],
                rows=[row for row in rows if any(not cell.is_blank for cell in row[repeated:])],
            )

    @cached_property
    def marks(self) -> dict[str, str]:
        """The footnote letter of each note."""
        notes = dict.fromkeys(cell.note for row in self.rows for cell in row if cell.note)
        return {note: _letters(index) for index, note in enumerate(notes)}

    @cached_property
    def detail_widths(self) -> list[int]:
        """Characters in each column's longest detail."""
        return [max(len(row[column].detail) for row in self.rows) for column in range(len(self.header))]

    @cached_property
    def is_crowded(self) -> bool:
        """Whether its numbers and their limits would not fit across a page side by side."""
        widths = [min(16, max(7, *(len(row[column].text) for row in self.rows))) for column in range(len(self.header))]
        return sum(widths) + sum(self.detail_widths) + 2 * len(widths) > _CHARACTERS_ACROSS

    @property
    def is_long(self) -> bool:
        """Whether it may run over a page break."""
        return len(self.rows) > _ROWS_KEPT_TOGETHER

    @cached_property
    def is_numeric(self) -> list[bool]:
        return [any(row[column].is_number for row in self.rows) for column in range(len(self.header))]


@dataclass(frozen=True)
class Chart:
    """One panel of a figure. Panels are separate pictures, so that a phone can stack them."""

    title: str
    alt: str
    draw: Callable[["Axes"], None]
    height_in: float = 2.5
    left_in: float = 0.62
    is_wide: bool = False


@dataclass
class Figure:
    caption: str
    charts: Sequence[Chart]
    number: int = 0


@dataclass(frozen=True)
class Tile:
    label: str
    value: str
    lines: Sequence[str] = ()
    note: str | None = None
    percentile: float | None = None


@dataclass(frozen=True)
class Headlines:
    title: str
    tiles: Sequence[Tile]


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: str = ""  # Opening words, in bold.
    is_fine_print: bool = False


@dataclass(frozen=True)
class Heading:
    text: str


@dataclass(frozen=True)
class Links:
    targets: Mapping[str, str]


Block = Paragraph | Heading | Table | Figure | Headlines | Links


def has_content(block: Block) -> bool:
    match block:
        case Table(rows=content) | Figure(charts=content) | Headlines(tiles=content):
            return bool(content)
        case Links(targets=targets):
            return bool(targets)
    return bool(block.text)


@dataclass
class Section:
    key: str
    title: str
    blocks: list[Block]

    @classmethod
    def of(cls, key: str, title: str, blocks: Iterable[Block]) -> "Section":
        return cls(key, title, list(filter(has_content, blocks)))


@dataclass
class Document:
    title: str
    subtitle: str
    sections: list[Section]
    footer: str
    notices: Sequence[str] = ()
    links: Mapping[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        """Drops empty sections, and numbers the tables and figures."""
        self.sections = [section for section in self.sections if section.blocks]
        counters = {Table: count(1), Figure: count(1)}
        for block in self.blocks():
            if isinstance(block, Table | Figure):
                block.number = next(counters[type(block)])

    def blocks(self) -> Iterator[Block]:
        return (block for section in self.sections for block in section.blocks)

"""Messages and progress, on stderr. Users' text is never read as markup."""

import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from decimal import Decimal
from typing import TextIO

Progress = Callable[[str], None]


def quiet(_: str) -> None:
    """A Progress that shows nothing."""


def say(message: str = "") -> None:
    print(message, file=sys.stderr, flush=True)


@contextmanager
def progress() -> Iterator[Progress]:
    """A spinner on a terminal, and plain lines in a log."""
    if not sys.stderr.isatty():
        yield say
        return
    from rich.console import Console
    from rich.text import Text

    with Console(stderr=True).status("Working") as status:
        yield lambda message: status.update(Text(message))


def _shown(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float | Decimal):
        return f"{value:.0f}" if 1e7 <= abs(float(value)) < 1e15 else f"{float(value):.7g}"
    return "".join(character if character.isprintable() else " " for character in str(value))


def print_table(header: Sequence[str], rows: Iterable[Sequence[object]], file: TextIO | None = None) -> None:
    """Aligned columns that are never cut short, since a clipped number is a wrong number."""
    from rich.cells import cell_len

    values = list(rows)
    cells = [[_shown(value) for value in row] for row in [header, *values]]
    widths = [max(cell_len(row[index]) for row in cells) for index in range(len(header))]
    is_numeric = [any(type(row[index]) in (int, float, Decimal) for row in values) for index in range(len(header))]
    cells.insert(1, ["-" * width for width in widths])
    for row in cells:
        padded = (
            " " * (width - cell_len(cell)) + cell if right else cell + " " * (width - cell_len(cell))
            for cell, width, right in zip(row, widths, is_numeric, strict=True)
        )
        print("  ".join(padded).rstrip(), file=file or sys.stdout)

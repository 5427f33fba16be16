"""Rewriting a text file as UTF-8 with plain line ends, whatever it was saved as."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from fyke.errors import FykeError
from fyke.reading import limits

# DuckDB skips empty lines, which would shift the row numbers. Filling them with what `trimmed` removes keeps them.
EMPTY_LINE_FILLER = "\ufeff "
_EMPTY_LINE = re.compile(r"\n(?=\n)")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?\n', re.IGNORECASE)  # Excel obeys it and does not show it as a row
_CHUNK = 1 << 20

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-", b"\x1f\x8b", b"PAR1")
# Other code pages, read as Windows-1252, give long runs of accents, or symbols that Western text seldom has.
_NOT_WESTERN = re.compile(
    "[\x80-\xff]{4}|[\xc0-\xff]{3}|[\x81-\x84\x86-\x89\x8b\x8d\x8f\x90\x98\x9b\x9d\xa4\xa6\xa8\xac\xaf\xb6\xb8]"
    "|[A-Za-z][\xa3\xa5\xb3\xb9\xbe\xbf][a-z]".encode("latin-1")
)
_ADVICE = "Name its encoding with --encoding (such as cp1252, cp1250 or mac-roman), or save it as CSV UTF-8."


@dataclass
class Text:
    separator: str | None = None  # where the file declares one
    has_quotes: bool = False
    notes: tuple[str, ...] = ()


def _declared_encoding(start: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if start.startswith(mark):
            return encoding
    # UTF-16 with no mark: every other byte of plain letters is zero.
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return encoding
    return None


def _lines_beyond_ascii(path: Path) -> Iterator[tuple[int, bytes]]:
    with path.open(encoding="latin-1") as file:
        n_before = 0
        while chunk := file.read(_CHUNK) + file.readline(limits.LINE_BYTES):
            if not chunk.isascii():
                lines = enumerate(chunk.encode("latin-1").split(b"\n"), n_before + 1)
                yield from ((number, line) for number, line in lines if not line.isascii())
            n_before += chunk.count("\n")


def _example(line: bytes) -> str:
    word = re.search(rb"[^,;\t|]{0,20}[\x80-\xff][^,;\t|]{0,20}", line)
    return word[0].decode("cp1252", "replace") if word else ""


def _is_utf8(line: bytes) -> bool:
    return "\ufffd" not in line.decode("utf-8", "replace")


def _require_western(path: Path) -> str:
    """Refuses a file that is not UTF-8 and does not look like Windows-1252 either. Returns a note."""
    first: dict[bool, tuple[int, bytes]] = {}
    unlike = None
    for number, line in _lines_beyond_ascii(path):
        first.setdefault(_is_utf8(line), (number, line))
        if not unlike and _NOT_WESTERN.search(line):
            unlike = number, line
    number, line = first[False]
    if True in first:
        raise FykeError(
            f"it mixes text encodings: line {first[True][0]} is UTF-8, and line {number} ('{_example(line)}') is not. "
            "Retype that value, or name the encoding with --encoding."
        )
    if unlike:
        raise FykeError(f"line {unlike[0]} ('{_example(unlike[1])}') is neither UTF-8 nor Western text. {_ADVICE}")
    return f"read as Windows-1252. If '{_example(line)}' on line {number} looks wrong, use --encoding."


def _copy(path: Path, encoding: str, target: Path) -> Text:
    text = Text()
    with path.open(encoding=encoding) as source, target.open("w", encoding="utf-8", newline="") as copy:
        start = source.readline(limits.LINE_BYTES).removeprefix("\ufeff")
        if declared := _SEPARATOR_LINE.fullmatch(start):
            text.separator, start = declared[1], ""
        while chunk := start + source.read(_CHUNK) + (rest := source.readline(limits.LINE_BYTES)):
            if len(rest) == limits.LINE_BYTES:
                raise FykeError(f"a line is over the limit of {limits.LINE_BYTES:,} bytes. Check its line ends.")
            # Fixed-width exports pad with NUL, and DOS ended a file with Ctrl-Z.
            chunk, start = chunk.replace("\0", "").removesuffix("\x1a"), ""
            # Each chunk starts a line, so a newline put before it finds an empty first line too.
            if chunk.startswith("\n") or _EMPTY_LINE.search(chunk):
                chunk = _EMPTY_LINE.sub("\n" + EMPTY_LINE_FILLER, "\n" + chunk)[1:]
            text.has_quotes = text.has_quotes or '"' in chunk
            copy.write(chunk)
    return text


def write_as_utf8(path: Path, encoding: str | None, target: Path) -> Text:
    """A byte-order mark outranks `encoding`, which may be meant for the other files of a folder."""
    with path.open("rb") as file:
        start = file.read(512)
    if start.startswith(_NOT_TEXT):
        raise FykeError("it is not text, though its name says so. Give it its true ending, such as .xlsx.")
    encoding = _declared_encoding(start) or encoding
    try:
        return _copy(path, encoding or "utf-8", target)
    except UnicodeError as error:
        if encoding == "utf-8":
            number, line = next(item for item in _lines_beyond_ascii(path) if not _is_utf8(item[1]))
            raise FykeError(f"line {number} ('{_example(line)}') is not in its encoding, UTF-8. Retype it.") from error
        if encoding:
            raise FykeError(f"it is not {encoding} text throughout. {_ADVICE}") from error
    note = _require_western(path)
    text = _copy(path, "cp1252", target)
    text.notes = (note,)
    return text

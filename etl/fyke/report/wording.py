"""Turning codes, dates and lists into words."""

from collections.abc import Iterable
from datetime import date


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def capitals(labels: Iterable[str]) -> dict[str, str]:
    """Headings for users' labels. They stay as entered if two would otherwise share a column."""
    headings = {label: capital(label) for label in labels}
    return headings if len(set(headings.values())) == len(headings) else {label: label for label in headings}


def sentence(text: str) -> str:
    """A leading name of a setting or column keeps its spelling."""
    opened = text if "_" in text.partition(" ")[0] else capital(text)
    return opened if opened.endswith((".", "?", "!")) else f"{opened}."


def spaced(code: str) -> str:
    return code.replace("_", " ")


def joined(items: Iterable[str]) -> str:
    """'a, b and c'."""
    *rest, last = list(items) or [""]
    return f"{', '.join(rest)} and {last}" if rest else last


def day(when: date) -> str:
    return f"{when:%b} {when.day}, {when.year}"


def dates(start: date | None, end: date | None) -> str:
    if start is None or end is None or start == end:
        return day(known) if (known := start or end) else ""
    if start.year != end.year:
        return f"{day(start)} to {day(end)}"
    return f"{start:%b} {start.day} to {day(end)}"


def ordinal(number: int) -> str:
    return f"{number}{'th' if 10 < number % 100 < 14 else {1: 'st', 2: 'nd', 3: 'rd'}.get(number % 10, 'th')}"


def sexes(sex: str) -> str:
    return {"all": "All", "male": "Males", "female": "Females"}.get(sex, "Unknown")


def size_class(name: str) -> str:
    return {"all": "All sizes", "legal": "Legal size", "adult": "Adults"}.get(name, capital(name))


def length_kind(length_type: str | None) -> str:
    return f"{length_type or 'total'} length"

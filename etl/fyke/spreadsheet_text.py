"""Keeping users' text from becoming a formula when a CSV file is opened in a spreadsheet."""

import re

_FORMULA = re.compile(r"\s*[=+\-@]|[\t\r]")
_PLAIN_NUMBER = re.compile(r"[+-]?\d+(\.\d+)?")


def inert(value: object) -> object:
    """Text that a spreadsheet would evaluate gets a leading apostrophe. Anything else is unchanged."""
    if isinstance(value, str) and _FORMULA.match(value) and not _PLAIN_NUMBER.fullmatch(value):
        return "'" + value
    return value


def inert_sql(text: str) -> str:
    """The same for a SQL expression."""
    is_formula = f"regexp_matches({text}, '^({_FORMULA.pattern})')"
    return f"if({is_formula} and not regexp_full_match({text}, '{_PLAIN_NUMBER.pattern}'), '''' || {text}, {text})"

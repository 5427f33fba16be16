"""Small tools for writing and searching SQL text."""

import re
from collections.abc import Iterable, Sequence

from fyke.database import literal


def mentions(sql: str, name: str) -> bool:
    return re.search(rf"(?<!\w){re.escape(name)}(?!\w)", sql, re.IGNORECASE) is not None


def values(rows: Iterable[Sequence[object]]) -> str:
    """A `values` list. Bound parameters would make DuckDB import pandas, which takes longer than a small load."""

    def written(value: object) -> str:
        return str(value) if isinstance(value, int) else literal(value)

    return "values " + ", ".join(f"({', '.join(map(written, row))})" for row in rows)

"""Comparing column names, however they are written."""

import re
import unicodedata
from collections.abc import Collection, Iterable

ROWS_SEARCHED_FOR_HEADER = 100


def header_key(header: str) -> str:
    """'Length (in)' and 'length_in' are the same column."""
    return re.sub(r"[\W_]+", "_", unicodedata.normalize("NFKC", header).lower()).strip("_")


def unspaced(header: str) -> str:
    """'SurveyID' and 'survey_id' are the same too."""
    return header_key(header).replace("_", "")


def count_known(cells: Iterable[str | None], known: Collection[str]) -> int:
    """How many different cells are among `known`, which holds unspaced names."""
    return len({name for cell in cells if cell and (name := unspaced(cell)) in known})

"""What every reader produces."""

from dataclasses import dataclass
from itertools import count

from fyke.reading.options import DecimalMark

_numbers = count(1)


def new_relation_name(prefix: str) -> str:
    return f"{prefix}_{next(_numbers)}"


@dataclass(frozen=True)
class Grid:
    """A DuckDB table of untouched text: `source_row`, then `c0`, `c1`, ... The header is one of its rows."""

    relation: str
    sheet: str | None
    n_columns: int
    # The mark to assume where the numbers themselves do not tell. None: it would be a guess.
    usual_decimal: DecimalMark | None = DecimalMark.POINT

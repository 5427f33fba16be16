"""What a user may say about how a file is to be read."""

from dataclasses import dataclass
from enum import StrEnum


class DateOrder(StrEnum):
    MDY = "mdy"
    DMY = "dmy"
    YMD = "ymd"


class DecimalMark(StrEnum):
    POINT = "point"
    COMMA = "comma"


@dataclass(frozen=True)
class ReadOptions:
    """Whatever is None is worked out from the file."""

    sheet: str | None = None
    header_row: int | None = None
    nulls: tuple[str, ...] = ()
    encoding: str | None = None
    separator: str | None = None
    date_order: DateOrder | None = None
    decimal: DecimalMark | None = None

"""What a user may say about how a file is to be read."""

from dataclasses import dataclass
from enum import StrEnum

from fyke.errors import UsageError

_NAMED_SEPARATORS = {"tab": "\t", "\\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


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

    def __post_init__(self) -> None:
        # Options that come back from a load's journal entry are plain lists and strings.
        object.__setattr__(self, "nulls", tuple(self.nulls))
        object.__setattr__(self, "date_order", self.date_order and DateOrder(self.date_order))
        object.__setattr__(self, "decimal", self.decimal and DecimalMark(self.decimal))
        if self.header_row is not None and self.header_row < 1:
            raise UsageError(f"The header row should be 1 or more; found {self.header_row}.")
        if self.separator is not None:
            separator = _NAMED_SEPARATORS.get(self.separator, self.separator)
            if len(separator) != 1 or separator in '"\r\n':
                raise UsageError(f"The separator should be one character, or tab or space; found '{separator}'.")
            object.__setattr__(self, "separator", separator)
        if self.encoding is not None:
            try:
                "a".encode(self.encoding)
            except (LookupError, ValueError):
                raise UsageError(
                    f"'{self.encoding}' is not a text encoding. Usual ones are utf-8, utf-16, cp1252 and mac-roman."
                ) from None

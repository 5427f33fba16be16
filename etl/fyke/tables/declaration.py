"""The vocabulary in which input tables are declared.

Storage, validation, the template workbook and the dictionary all derive from these declarations.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum


class Kind(Enum):
    TEXT = "text"
    LABEL = "text, kept in lower case"
    INTEGER = "whole number"
    NUMBER = "number"
    REWARD = "amount, or yes/no"
    BOOLEAN = "yes/no"
    DATE = "date"
    TIME = "time of day"
    CHOICE = "choice"
    SPECIES = "species"
    SPECIES_LIST = "list of species"
    LENGTH = "length"
    WEIGHT = "weight"
    AREA = "area"


# Each unit's size in the stored unit, which comes first.
UNITS: dict[Kind, dict[str, Decimal]] = {
    Kind.LENGTH: {"mm": Decimal(1), "cm": Decimal(10), "in": Decimal("25.4")},
    Kind.WEIGHT: {
        "g": Decimal(1),
        "kg": Decimal(1000),
        "lb": Decimal("453.59237"),
        "oz": Decimal("28.349523125"),
    },
    Kind.AREA: {"acres": Decimal(1), "ha": 1 / Decimal("0.40468564224")},
}


@dataclass(frozen=True)
class Field:
    """A stored column. A measure is named with its stored unit and accepts the others."""

    name: str
    kind: Kind
    description: str
    required: bool = False
    default: str | int | bool | None = None
    minimum: float | None = None
    maximum: float | None = None
    # Stored value -> other spellings. For a species list, words that stand in place of species.
    choices: Mapping[str, tuple[str, ...]] = field(default_factory=dict)

    @property
    def stem(self) -> str:
        """The name without its unit."""
        return self.name.rpartition("_")[0] if self.kind in UNITS else self.name

    @property
    def headers(self) -> dict[str, Decimal]:
        """The column names under which a file may give this field, with their conversion factors."""
        if self.kind in UNITS:
            return {f"{self.stem}_{unit}": factor for unit, factor in UNITS[self.kind].items()}
        return {self.name: Decimal(1)}


@dataclass(frozen=True)
class Rule:
    """Refuses rows for which `broken_when` is true: SQL over the row (`this`) and earlier tables."""

    column: str
    broken_when: str
    expected: str


@dataclass(frozen=True)
class Key:
    """Columns that identify a row, among the rows for which `among` is true. Blanks match blanks."""

    columns: tuple[str, ...]
    among: str = "true"


@dataclass(frozen=True)
class Link:
    """Columns that, when all filled, must name a row of another table."""

    columns: tuple[str, ...]
    table: str
    targets: tuple[str, ...] = ()  # the other table's columns, where they are named differently


@dataclass(frozen=True)
class InputTable:
    name: str
    grain: str
    fields: tuple[Field, ...]
    key: Key | None = None
    # The column within which a later file replaces or appends. None: rows update by key.
    scope: str | None = "survey_id"
    links: tuple[Link, ...] = ()
    rules: tuple[Rule, ...] = ()
    other_names: tuple[str, ...] = ()  # of files and sheets

    @property
    def columns(self) -> list[str]:
        return [item.name for item in self.fields]

    @property
    def headers(self) -> dict[str, Field]:
        """Every column name that a file may use."""
        return {header: item for item in self.fields for header in item.headers}

    def field(self, name: str) -> Field:
        return self.headers[name]

"""Which of an input table's columns a file's header means."""

import difflib
import re
from collections.abc import Collection, Sequence
from functools import cache

from fyke.errors import FykeError
from fyke.loading.request import WARNING
from fyke.reading.headers import header_key, unspaced
from fyke.tables import INPUT_TABLES
from fyke.tables.declaration import UNITS, InputTable, Kind
from fyke.words import listed

_UNIT_WORDS = {
    "mm": ("millimetres", "millimeters"),
    "cm": ("centimetres", "centimeters"),
    "in": ("inch", "inches"),
    "g": ("gram", "grams"),
    "kg": ("kilograms",),
    "lb": ("lbs", "pounds"),
    "oz": ("ounces",),
    "acres": ("acre", "ac"),
    "ha": ("hectares",),
}
# Units that say no more than the column's name. Any other, as in "Age (days)", makes it another column.
_IMPLIED_UNITS = {
    "age": ("y", "yr", "yrs", "years"),
    "count": ("n",),
    "hours": ("h", "hr", "hrs"),
    "fishing_hours": ("h", "hr", "hrs"),
    "minutes": ("min",),
    "latitude": ("dd", "deg", "degrees"),
    "longitude": ("dd", "deg", "degrees"),
}
_MAY_SHOW_A_FORMAT = {Kind.DATE, Kind.TIME, Kind.BOOLEAN, Kind.CHOICE}  # "Date (m/d/y)", "Sex (M/F)"
_FORMAT = re.compile(r"[(\[][^()\[\]]*[/:-][^()\[\]]*[)\]]\s*$")
# What crews often call a column. These are only suggested: a name that is not Fyke's is never guessed at.
_USUAL_WORDS = {
    "count": ("n", "no", "num", "number", "qty", "quantity", "tally", "catch", "total", "freq", "frequency"),
    "length": ("tl", "fl", "len", "lngth", "size"),
    "weight": ("w", "wt", "wgt", "mass"),
    "effort_id": ("net", "lift", "haul", "run"),
    "is_recapture": ("recap",),
    "is_clipped": ("clip",),
    "is_mature": ("maturity",),
    "sex": ("gender",),
    "hours": ("hrs",),
    "harvested": ("kept",),
}


@cache
def _spellings(table_name: str) -> dict[str, str]:
    spellings = {}
    for header, item in INPUT_TABLES[table_name].headers.items():
        spellings[header] = header
        if item.kind in UNITS:
            spellings |= {item.stem + word: header for word in _UNIT_WORDS.get(header.rpartition("_")[2], ())}
        spellings |= {header + word: header for word in _IMPLIED_UNITS.get(header, ())}
    return {unspaced(spelling): header for spelling, header in spellings.items()}


def known_spellings() -> set[str]:
    return {spelling for name in INPUT_TABLES for spelling in _spellings(name)}


def column_for(table: InputTable, header: str) -> str | None:
    spellings = _spellings(table.name)
    if column := spellings.get(unspaced(header)):
        return column
    column = spellings.get(unspaced(_FORMAT.sub("", header)))
    return column if column and table.field(column).kind in _MAY_SHOW_A_FORMAT else None


def _near_miss(table: InputTable, header: str, found: Collection[str]) -> str | None:
    """The column that a header was probably meant to be, among the fields that the file does not give."""
    key = header_key(header)
    words = set(key.split("_"))
    absent = {name: item for name, item in table.headers.items() if not item.headers.keys() & set(found)}
    close = difflib.get_close_matches(key, absent, n=1, cutoff=0.75)
    related = [
        name
        for name, item in absent.items()
        if words >= set(item.stem.removeprefix("is_").removesuffix("_id").split("_")) - {"fish"} > set()
        or words & set(_USUAL_WORDS.get(item.stem, ()))
    ]
    return max(related + close, key=lambda name: difflib.SequenceMatcher(None, key, name).ratio(), default=None)


def match_columns(table: InputTable, names: Sequence[str], place: str, notes: list[str]) -> dict[str, list[int]]:
    """The positions of each of the table's columns among `names`. Unused ones are named in `notes`."""
    positions: dict[str, list[int]] = {}
    faults, unused = [], []
    measures = {unspaced(item.stem): item for item in table.fields if item.kind in UNITS}
    for index, name in enumerate(names):
        if column := column_for(table, name):
            positions.setdefault(column, []).append(index)
        elif measure := measures.get(unspaced(name)):
            choices = listed(measure.headers)
            faults.append(f"column '{name}' has no unit, and Fyke never guesses one. Name it one of {choices}.")
        elif name:
            unused.append(name)
    meant = {name: column for name in unused if (column := _near_miss(table, name, positions))}
    for item in table.fields:
        if item.required and not positions.keys() & item.headers.keys():
            hint = "".join(f" Is it '{name}'?" for name, column in meant.items() if column in item.headers)
            faults.append(
                f"the {table.name} table needs a column {' or '.join(item.headers)}, and this has none.{hint} "
                f"Its columns are {listed(filter(None, names), most=30)}. Add or rename one, or use a mapping."
            )
    if others := [name for name in unused if name not in meant]:
        notes.append(f"{place}: columns not used: {listed(others, most=200)}.")
    for name, column in meant.items():
        default = table.field(column).default
        if not table.field(column).required:
            effect = "is blank" if default is None else f"is {str(default).lower()}"
            notes.append(
                f"{WARNING}{place}: column '{name}' is not used, so {table.field(column).stem} {effect} on every row. "
                f"Did you mean '{column}'? If so, rename it."
            )
    if faults:
        raise FykeError("\n".join(f"{place}: {fault}" for fault in faults))
    return positions

"""Guessing which column of an input table an agency's header means."""

import re
from dataclasses import dataclass

from fyke.reading.sheets import header_key
from fyke.tables import INPUT_TABLES
from fyke.tables.declaration import UNITS, InputTable

# Fyke's words -> what agencies write for them.
_SYNONYMS = {
    "species": "sp spp spec",
    "length": "tl len",
    "weight": "wt wgt mass",
    "sex": "gender",
    "water": "lake waterbody river stream",
    "survey": "srvy",
    "id": "key no num number nbr seq",
    "latitude": "lat",
    "longitude": "lon long",
    "start": "begin",
    "recapture": "recap",
    "in": "inch inches",
    "g": "grams",
    "lb": "lbs pounds",
    "oz": "ounces",
    "ha": "hectares",
}
_STANDARD_WORD = {written: word for word, others in _SYNONYMS.items() for written in others.split()}
_FILLER = {"is", "code", "total", "dd"}
_WHOLE_HEADERS = {
    "count": ("n", "number", "number of fish", "number of individuals", "fish count", "quantity"),
    "effort_id": ("net", "net id", "lift", "lift id", "set id", "haul id", "run id"),
    "water_id": ("lake",),
    "survey_id": ("survey",),
    "gear": ("net type", "gear type"),
    "tag": ("tag id",),
}


@dataclass(frozen=True)
class Guess:
    """`column` is set only where the header can mean nothing else. `candidates` are for a person to judge."""

    column: str | None = None
    candidates: tuple[str, ...] = ()


def _words(header: str) -> frozenset[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=TL)(?=mm|cm|in)", " ", header)
    return frozenset(_STANDARD_WORD.get(word, word) for word in header_key(spaced).split("_")) - _FILLER


def _guess(header: str, table: InputTable) -> Guess:
    words = _words(header)
    for column in table.headers:
        if any(words == _words(name) for name in (column, *_WHOLE_HEADERS.get(column, ()))):
            # "Fish No" is an id, but "No Fish" is a count.
            is_count = column == "fish_id" and not header_key(header).startswith("fish")
            return Guess(candidates=(column,)) if is_count else Guess(column)
    if partial := tuple(column for column in table.headers if _words(column) <= words):
        return Guess(candidates=partial)
    # A unit is never guessed, so a bare measure is offered in each.
    measures = (field for field in table.fields if field.kind in UNITS and _words(field.stem) <= words)
    return Guess(candidates=tuple(column for field in measures for column in field.headers))


def guess_columns(headers: list[str], table: InputTable) -> dict[str, Guess]:
    """Where several headers mean one column, it goes to one that has its very name, or else to none."""
    guesses = {header: _guess(header, table) for header in headers}
    for column in table.headers:
        rivals = [header for header, guess in guesses.items() if guess.column == column]
        namesake = next((header for header in rivals if header_key(header) == column), None)
        if len(rivals) > 1:
            guesses |= {header: Guess(candidates=(column,)) for header in rivals if header != namesake}
    return guesses


def _fit(headers: list[str], names: frozenset[str], table: InputTable) -> float:
    """A column counts for more the fewer tables have it. A missing survey_id is usual: it is often one value."""
    guesses = guess_columns(headers, table).values()
    found = {table.field(column).name: 0.5 for guess in guesses for column in guess.candidates}
    found |= {table.field(guess.column).name: 1.0 for guess in guesses if guess.column}
    evidence = sum(
        certainty / sum(column in other.columns for other in INPUT_TABLES.values()) ** 0.5
        for column, certainty in found.items()
    )
    missing = {field.name for field in table.fields if field.required} - found.keys() - {"survey_id"}
    noun = table.name.rpartition("_")[2]
    is_named = bool({noun, noun.removesuffix("s")} & names)
    # A flat file repeats its net's columns on every row, but its rows are still fish.
    drops_species = "species" not in table.columns and any(_words(header) == {"species"} for header in headers)
    return evidence - 0.4 * len(missing) + is_named - drops_species


def guess_table(headers: list[str], name: str) -> InputTable:
    """The table that best fits a sheet's headers and the `name` of its file and sheet."""
    return max(INPUT_TABLES.values(), key=lambda table: _fit(headers, _words(name), table))

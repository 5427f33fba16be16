"""For each kind of field: SQL that reads a cleaned `cell`, and words for what was expected."""

from fyke.database import literal
from fyke.tables.declaration import UNITS, Field, Kind
from fyke.words import listed

NUMERIC = {Kind.INTEGER, Kind.NUMBER, Kind.REWARD, *UNITS}
_LARGEST = 2_000_000_000  # fits an integer column, and keeps sums of squares finite
_LONGEST = 999_999  # fits the exact type in which lengths are stored

_EXPECTED = {
    Kind.TEXT: "a value",
    Kind.LABEL: "a value",
    Kind.BOOLEAN: "yes or no (or true/false, y/n, 1/0)",
    Kind.DATE: "a real date, such as 2024-05-17",
    Kind.TIME: "a time of day, such as 19:00, 1900 or 7:00 PM",
    Kind.SPECIES: "a known species (add your own names and codes in the species table)",
    Kind.SPECIES_LIST: "known species, separated by ;",
}


def expected(field: Field, header: str) -> str:
    if field.kind is Kind.CHOICE:
        return f"one of {listed(field.choices, most=20)}"
    if field.kind not in NUMERIC:
        return _EXPECTED[field.kind]
    noun = "a whole number" if field.kind is Kind.INTEGER else "a number"
    if field.minimum is None:
        return noun
    if field.maximum is None:
        return f"{noun}, {field.minimum:g} or more"
    return f"{noun} from {field.minimum:g} to {field.maximum / float(field.headers[header]):g}"


def _if_valid(value: str, condition: str) -> str:
    """Names the value once, since each further copy of a parsing macro takes time to plan."""
    return f"list_filter([{value}], lambda value: {condition})[1]"


def _number(field: Field, header: str, mark: str) -> str:
    number = f"read_number(cell, '{mark}')"
    if field.kind is Kind.REWARD:
        number = f"coalesce(read_number(ltrim(cell, '$'), '{mark}'), to_boolean(cell)::double)"
    low = -_LARGEST if field.minimum is None else field.minimum
    high = min(_LONGEST if field.kind is Kind.LENGTH else _LARGEST, field.maximum or _LARGEST)
    is_whole = "value % 1 = 0" if field.kind is Kind.INTEGER else "true"
    return _if_valid(
        f"{number} * {field.headers[header]:.17f}::double", f"value between {low} and {high} and {is_whole}"
    )


def _choice(field: Field) -> str:
    cases = " ".join(
        f"when name_key(cell) in ({', '.join(f'name_key({literal(word)})' for word in (value, *others))}) "
        f"then {literal(value)}"
        for value, others in field.choices.items()
    )
    return f"case {cases} end" if cases else "null"


def parser(field: Field, header: str, mark: str, day_order: str) -> str:
    """Null where the cell is not what the field expects."""
    if field.kind in NUMERIC:
        return _number(field, header, mark)
    return {
        Kind.LABEL: r"regexp_replace(lower(cell), '\s+', ' ', 'g')",
        Kind.BOOLEAN: "to_boolean(cell)",
        Kind.DATE: _if_valid(f"read_date(cell, '{day_order}')", "year(value) between 1800 and 2200"),
        Kind.TIME: "to_time(cell)",
        Kind.CHOICE: _choice(field),
        Kind.SPECIES: "(select species from species_names where name = name_key(cell))",
        Kind.SPECIES_LIST: f"""coalesce({_choice(field)}, (
            select if(count(species) = count(*), string_agg(distinct species, ';' order by species), null)
            from unnest(string_split(cell, ';')) as items (item)
            left join species_names on name = name_key(item)
            where name_key(item) != ''
        ))""",
    }[field.kind]

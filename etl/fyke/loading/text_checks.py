"""Ids, tags and names are kept as written, but spreadsheets damage them in known ways."""

from fyke.database import Connection, literal
from fyke.loading.parts import Part
from fyke.loading.problems import add_problems
from fyke.loading.request import WARNING
from fyke.tables.declaration import Field, Kind
from fyke.words import listed

_SPREADSHEET_ERROR = r"#(DIV/0!|NAME\?|NULL!|NUM!|REF!|VALUE!|SPILL!|UNCALCULATED!|#+)"
_ROUNDED_CODE = r"\d(\.\d+)?[Ee]\+\d\d"  # a 15-digit PIT tag that became 9.85121E+14
_GROUPED_DIGITS = r"[1-9]\d{0,2}[., ]\d{3}|[1-9]\d{0,2}(,\d{3})+"
# Estimates are made for each value of these, so two spellings of one would split them.
_GROUPING = {"gear", "effort_unit", "mode", "section", "site", "station", "structure", "season", "region", "program"}


def text_value(connection: Connection, part: Part, field: Field) -> str:
    """SQL for a text column of `cells`. One that was saved as 1.0, 2.0, 3.0 throughout is 1, 2, 3."""
    cell = f'clean(cells."{field.name}")'
    has_other_values = connection.execute(f"""
        from {part.rows} as cells
        where "{field.name}" != '' and not regexp_full_match({cell}, '\\d+\\.0') limit 1""").fetchall()
    return cell if has_other_values else f"left({cell}, -2)"


def _warn_of_grouped_digits(connection: Connection, part: Part, field: Field, notes: list[str]) -> None:
    """A radio frequency may truly be 164.123, so these are not refused."""
    rows = f"""{part.staged} where regexp_full_match("{field.name}", '{_GROUPED_DIGITS}')"""
    if found := connection.execute(f'select "{field.name}", source_row from {rows} order by 2 limit 1').fetchone():
        notes.append(
            f"{WARNING}{part.sheet.place}, row {found[1]}, column {part.headers[field.name]}: '{found[0]}' seems to "
            "have a thousands separator. It will match only a tag that is written the same way."
        )


def _warn_of_spellings(connection: Connection, part: Part, field: Field, notes: list[str]) -> None:
    scope = f'"{part.table.scope}"' if part.table.scope else "null"
    rows = connection.execute(f"""
        select distinct list(name order by name)
        from (select distinct {scope} as scope, "{field.name}" as name from {part.staged})
        group by scope, replace(name_key(name), ' ', '') having count(*) > 1 order by all""").fetchall()
    notes += [
        f"{WARNING}{part.sheet.place}, column {part.headers[field.name]}: {listed(map(repr, names))} count as "
        "different values. If they are the same, write them alike."
        for (names,) in rows
    ]


def check_text(connection: Connection, part: Part, notes: list[str]) -> None:
    fields = [item for item in part.table.fields if item.kind in (Kind.TEXT, Kind.LABEL) and item.name in part.headers]
    if not fields:
        return
    could_be_damaged = ", ".join(
        f"""bool_or(starts_with("{item.name}", '#') or contains("{item.name}", '+'))""" for item in fields
    )
    suspects = connection.execute(f"select {could_be_damaged} from {part.staged}").fetchall()[0]
    for field, is_suspect in zip(fields, suspects, strict=True):
        patterns = {_SPREADSHEET_ERROR: "a value, not a spreadsheet's error"}
        if field.name.endswith(("_id", "tag")):
            patterns[_ROUNDED_CODE] = "the whole code, not one rounded by a spreadsheet (format the column as text)"
        for pattern, expectation in patterns.items() if is_suspect else ():
            rows = f"""{part.staged} where regexp_full_match("{field.name}", '{pattern}')"""
            add_problems(connection, rows, field.name, f'"{field.name}"', literal(expectation))
        if field.name.endswith("tag"):
            _warn_of_grouped_digits(connection, part, field, notes)
        if field.name in _GROUPING:
            _warn_of_spellings(connection, part, field, notes)

"""The data-entry workbook, derived from the input tables' declarations and the seeds."""

from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError
from xlsxwriter.format import Format
from xlsxwriter.utility import xl_range_abs
from xlsxwriter.worksheet import Worksheet

from fyke.errors import FykeError
from fyke.files import replacing
from fyke.resources import read_seed
from fyke.tables.declaration import UNITS, Field, InputTable, Kind

_LAST_ROW = 1_048_575
_NUMBERS = (Kind.INTEGER, Kind.NUMBER, *UNITS)
# Whatever is not listed is typed as text, so that Excel leaves 0042 and 1-165 alone.
_CELL_FORMATS = {Kind.DATE: "yyyy-mm-dd", Kind.TIME: "hh:mm", **dict.fromkeys((*_NUMBERS, Kind.REWARD), "General")}
_INSTRUCTIONS = (
    "Fill in the sheets that you need and leave the others empty. Start with waters and surveys.",
    "Dark headings are required. Point at a heading to read about it.",
    "Where a measure has a column for each unit, fill in one. Separate the items of a list with ;",
    "Check the workbook with: fyke check FILE. Load it with: fyke load FILE",
)


def _headers(field: Field, units: Collection[str]) -> list[str]:
    return [name for name in field.headers if field.kind not in UNITS or name.rpartition("_")[2] in units]


def _note(field: Field) -> str:
    default = {True: "yes", False: "no"}[field.default] if isinstance(field.default, bool) else field.default
    return " ".join(
        [field.description]
        + ["Required."] * field.required
        + [f"Blank means {default}."] * (default is not None)
        + ["Yes or no."] * (field.kind is Kind.BOOLEAN)
    )


def _number_validation(field: Field, header: str) -> dict[str, Any]:
    factor = float(field.headers[header])
    least = -1e9 if field.minimum is None else field.minimum / factor
    most = 1e9 if field.maximum is None else field.maximum / factor
    bounds = f", at least {least:g}" * (field.minimum is not None) + f", at most {most:g}" * (field.maximum is not None)
    is_whole = field.kind is Kind.INTEGER
    return {
        "validate": "integer" if is_whole else "decimal",
        "criteria": "between",
        "minimum": least,
        "maximum": most,
        "error_message": f"Enter a {'whole ' * is_whole}number{bounds}.",
    }


def _is_long_list(field: Field) -> bool:
    """Excel takes 255 characters of choices in a drop-down; more must be on a sheet."""
    return field.kind is Kind.CHOICE and len(",".join(field.choices)) > 255


def _validation(table: InputTable, field: Field, header: str, sheets: Collection[str]) -> dict[str, Any] | None:
    # These lists only suggest, since codes, an agency's own species and ids loaded earlier are right too.
    suggesting = {"validate": "list", "show_error": False}
    if field.kind is Kind.CHOICE:
        return {"validate": "list", "source": f"=known_{field.name}" if _is_long_list(field) else list(field.choices)}
    if field.kind is Kind.BOOLEAN:
        return {"validate": "list", "source": ["yes", "no"]}
    if field.kind is Kind.DATE:
        return {"validate": "date", "criteria": ">", "value": 366, "error_message": "Enter a date, as 2024-04-15."}
    if field.kind in _NUMBERS:
        return _number_validation(field, header)
    if field.kind is Kind.SPECIES:
        return {**suggesting, "source": "=known_species"}
    if (table.name, field.name) == ("settings", "name"):
        return {**suggesting, "source": "=known_settings"}
    for link in table.links:
        if link.columns == (field.name,) and link.table in sheets:
            return {**suggesting, "source": f"='{link.table}'!$A$2:$A$5000"}
    return None


class _Template:
    def __init__(self, workbook: xlsxwriter.Workbook, tables: Sequence[InputTable], units: Collection[str]) -> None:
        self.workbook, self.tables, self.units = workbook, tables, units
        self.required = workbook.add_format({"bold": True, "font_color": "white", "bg_color": "#1F4E5F"})
        self.optional = workbook.add_format({"bold": True, "bg_color": "#DCE9EE"})

    def write(self) -> None:
        self._add_instructions()
        for table in self.tables:
            self._add_table(table)
        self._add_lists()

    def _add_instructions(self) -> None:
        sheet = self.workbook.add_worksheet("Instructions")
        sheet.set_column(0, 0, 110)
        sheet.write_string(0, 0, "Fyke data-entry workbook", self.required)
        sheet.write_column(2, 0, _INSTRUCTIONS)
        for row, table in enumerate(self.tables, len(_INSTRUCTIONS) + 3):
            sheet.write_url(row, 0, f"internal:'{table.name}'!A2", string=f"{table.name}: one row per {table.grain}")

    def _add_table(self, table: InputTable) -> None:
        sheet = self.workbook.add_worksheet(table.name)
        sheet.freeze_panes(1, 0)
        names = [other.name for other in self.tables]
        columns = [(field, header) for field in table.fields for header in _headers(field, self.units)]
        for index, (field, header) in enumerate(columns):
            cells = self.workbook.add_format({"num_format": _CELL_FORMATS.get(field.kind, "@")})
            sheet.set_column(index, index, max(len(header) + 3, 22 if field.kind is Kind.SPECIES else 12), cells)
            sheet.write_string(0, index, header, self.required if field.required else self.optional)
            sheet.write_comment(0, index, _note(field), {"x_scale": 2, "y_scale": 1.5})
            if validation := _validation(table, field, header, names):
                sheet.data_validation(1, index, _LAST_ROW, index, validation)

    def _add_lists(self) -> None:
        sheet = self.workbook.add_worksheet("Lists")
        species = [row["species"] for row in read_seed("known_species")]
        settings = sorted(
            (name, row["default_value"] if name == row["name"] else "", row["description"])
            for row in read_seed("default_settings")
            for name in [row["name"]] + [row["name"].removesuffix("_in") + "_mm"] * (row["type"] == "length")
        )
        names, defaults, meanings = zip(*settings, strict=True)
        # No heading here may be a column of an input table, or this sheet would be loaded as one.
        lists = {"Known species": species, "Known settings": names, "Setting default": defaults, "Meaning": meanings}
        for index, (heading, items) in enumerate(lists.items()):
            _write_list(sheet, index, heading, items, self.optional)
        self.workbook.define_name("known_species", f"=Lists!$A$2:$A${len(species) + 1}")
        self.workbook.define_name("known_settings", f"=Lists!$B$2:$B${len(names) + 1}")
        long_lists = [field for table in self.tables for field in table.fields if _is_long_list(field)]
        for index, field in enumerate(long_lists, len(lists)):
            _write_list(sheet, index, f"Known {field.name}", list(field.choices), self.optional)
            self.workbook.define_name(
                f"known_{field.name}", f"=Lists!{xl_range_abs(1, index, len(field.choices), index)}"
            )


def _write_list(sheet: Worksheet, column: int, heading: str, items: Sequence[str], style: Format) -> None:
    sheet.set_column(column, column, max(map(len, [heading, *items])) + 2)
    sheet.write_string(0, column, heading, style)
    sheet.write_column(1, column, items)


def write_template(target: Path, tables: Sequence[InputTable], units: Collection[str]) -> None:
    """`units` are the suffixes, such as `mm` and `lb`, for which each measure gets a column."""
    try:
        with replacing(target) as partial, xlsxwriter.Workbook(partial) as workbook:
            _Template(workbook, tables, units).write()
    except FileCreateError as error:
        raise FykeError(f"{target} cannot be written ({error}). Choose another place with --output.") from error

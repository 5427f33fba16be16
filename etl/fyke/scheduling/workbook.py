"""Writing a drawn schedule as a workbook that prints well."""

from collections.abc import Sequence
from datetime import date, datetime
from io import BytesIO

import xlsxwriter

from fyke.scheduling.design import Design
from fyke.scheduling.drawing import WorkDay, planned_counts


def _clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def _add_sheet(book: xlsxwriter.Workbook, name: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    sheet = book.add_worksheet(name)
    sheet.write_row(0, 0, header, book.add_format({"bold": True, "bottom": 1}))
    plain = book.add_format({"align": "left"})
    dated = book.add_format({"align": "left", "num_format": "yyyy-mm-dd"})
    for row, values in enumerate(rows, 1):
        for column, value in enumerate(values):
            # Plain `write` would take a section named =A1 for a formula.
            write = sheet.write_string if isinstance(value, str) else sheet.write
            write(row, column, value, dated if isinstance(value, date) else plain)
    for column, values in enumerate(zip(header, *rows, strict=True)):
        sheet.set_column(column, column, min(max(len(str(value)) for value in values), 80) + 2)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def schedule_workbook(design: Design, days: Sequence[WorkDay], seed: int) -> bytes:
    content = BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        # A fixed date keeps the bytes the same for the same seed.
        book.set_properties({"created": datetime(2000, 1, 1)})
        _add_sheet(
            book,
            "Schedule",
            [
                *("date", "day", "period", "day_type", "shift_start", "shift_end"),
                *("section", "starting_point", "direction", "count_time"),
            ],
            [
                [
                    *(day.date, f"{day.date:%A}", day.period, day.day_type),
                    *(_clock(day.shift.start), _clock(day.shift.end), day.section, day.starting_point, day.direction),
                    "; ".join(map(_clock, day.count_times)),
                ]
                for day in days
            ],
        )
        _add_sheet(
            book,
            "Strata",
            ["period", "day_type", "section", "counts"],
            [[*stratum, n_counts] for stratum, n_counts in planned_counts(design, days).items()],
        )
        _add_sheet(
            book,
            "Design",
            ["choice", "value"],
            [
                ["seed", str(seed)],
                ["weekdays a week", design.n_weekdays],
                ["counts a day", design.n_counts],
                ["starting points", design.n_starting_points],
                ["holidays", "; ".join(map(str, sorted(design.holidays)))],
                ["holidays sampled", "yes" if design.samples_holidays else "no"],
            ],
        )
    return content.getvalue()

"""Settling the decimal mark and the order of day and month from all the values that a sheet has."""

from dataclasses import dataclass

from fyke.database import Connection, literal, scalar
from fyke.errors import FykeError
from fyke.reading.options import DateOrder, DecimalMark
from fyke.reading.sheets import Sheet


@dataclass(frozen=True)
class Cells:
    """One column's text."""

    header: str
    distinct: str  # SQL for a relation of each different, cleaned `cell`
    rows: str  # SQL for a relation of `source_row` and `cell`

    def first_row_of(self, connection: Connection, cell: str) -> str:
        row = scalar(connection, f"select min(source_row) from {self.rows} where cell = {literal(cell)}")
        return f"row {row}, column {self.header}"


@dataclass(frozen=True)
class _Evidence:
    """What a column's values say about two ways of reading them."""

    cells: Cells
    only_first: int
    only_second: int
    doubtful: str | None  # a value that both accept, and read differently
    needs_second: str | None


def _matching(connection: Connection, columns: list[Cells], pattern: str) -> str | None:
    """SQL for the cells that match, with their column's `position`, or None where there are none."""
    cells = " union all ".join(
        f"select {index} as position, cell from {column.distinct} where regexp_matches(cell, '{pattern}')"
        for index, column in enumerate(columns)
    )
    return cells if columns and connection.execute(f"from ({cells}) limit 1").fetchall() else None


def _weigh(connection: Connection, columns: list[Cells], could_differ: str, first: str, second: str) -> list[_Evidence]:
    """Only the cells that match the pattern `could_differ` are read both ways."""
    if not (candidates := _matching(connection, columns, could_differ)):
        return []
    rows = connection.execute(f"""
        select position, count(a) filter (b is null), count(b) filter (a is null), min(cell) filter (a != b),
            min(cell) filter (a is null and b is not null)
        from (select position, cell, {first} as a, {second} as b from ({candidates}))
        group by position order by position""").fetchall()
    return [_Evidence(columns[position], *rest) for position, *rest in rows]


def _ask(connection: Connection, sheet: Sheet, evidence: _Evidence, question: str) -> FykeError:
    place = evidence.cells.first_row_of(connection, evidence.doubtful or "")
    return FykeError(f"{sheet.place}, {place}: found '{evidence.doubtful}', {question}")


def decimal_mark(connection: Connection, sheet: Sheet, columns: list[Cells]) -> DecimalMark | None:
    """One mark for the whole sheet, or None where nothing in it depends on the mark or shows it."""
    if sheet.options.decimal:
        return sheet.options.decimal
    usual = sheet.grid.usual_decimal
    if usual and not _matching(connection, columns, ","):
        return usual
    evidence = _weigh(connection, columns, "[.,]", "read_number(cell, 'point')", "read_number(cell, 'comma')")
    n_point, n_comma = sum(item.only_first for item in evidence), sum(item.only_second for item in evidence)
    mark = DecimalMark.COMMA if n_comma > n_point else DecimalMark.POINT if n_point else usual
    doubtful = next((item for item in evidence if item.doubtful), None)
    # One slip such as 12,5 in a file that would use points must not turn 1.234 into a thousand times that.
    if doubtful and (mark is None or (usual and mark is not usual)):
        raise _ask(
            connection,
            sheet,
            doubtful,
            "which may have a decimal mark or a thousands separator. "
            "Say which mark the file uses with --decimal point or --decimal comma.",
        )
    return mark


def _likelier_order(evidence: list[_Evidence]) -> DateOrder | None:
    month_first, day_first = sum(item.only_first for item in evidence), sum(item.only_second for item in evidence)
    return None if month_first == day_first else DateOrder.MDY if month_first > day_first else DateOrder.DMY


def _require_year_last(connection: Connection, sheet: Sheet, column: Cells, order: DateOrder) -> None:
    """24-05-17 and 24-05-18 are likelier two days of 2024 than a 24 May in each of two years."""
    cells = _matching(connection, [column], r"^\d\d\W\d\d?\W\d\d$")
    if cells and (
        example := scalar(
            connection,
            f"""select min(cell)
            from (select cell, read_date(cell, '{order}') as day, read_date(cell, 'ymd') as other from ({cells}))
            having count(other) = count(*) and max(other) - min(other) < max(day) - min(day)""",
        )
    ):
        raise FykeError(
            f"{sheet.place}, {column.first_row_of(connection, example)}: found '{example}', and the dates there may "
            f"begin with the year. Say which with --date-order ymd or --date-order {order}."
        )


def date_orders(connection: Connection, sheet: Sheet, columns: list[Cells], notes: list[str]) -> dict[Cells, DateOrder]:
    """Each column's order, by its own dates or else by the sheet's. Columns that need none are left out."""
    if sheet.options.date_order:
        return dict.fromkeys(columns, sheet.options.date_order)
    two_small_numbers = r"^(\pL+\W+)?\d\d?[^\pL\d]+\d\d?[^\pL\d]+\d"
    evidence = _weigh(connection, columns, two_small_numbers, "read_date(cell, 'mdy')", "read_date(cell, 'dmy')")
    orders = {}
    for item in evidence:
        order = _likelier_order([item]) or _likelier_order(evidence)
        if order is None and item.doubtful:
            raise _ask(
                connection,
                sheet,
                item,
                "and the dates there do not settle whether the day or the month comes first. "
                "Say which with --date-order mdy or --date-order dmy.",
            )
        if order is DateOrder.DMY and item.doubtful:
            proof = item.needs_second or next(other.needs_second for other in evidence if other.needs_second)
            notes.append(
                f"{sheet.place}, column {item.cells.header}: dates such as '{item.doubtful}' are read day first, "
                f"because of '{proof}'. If that is wrong, use --date-order."
            )
        if order:
            _require_year_last(connection, sheet, item.cells, order)
            orders[item.cells] = order
    return orders

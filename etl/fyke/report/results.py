"""Reading rows of the result tables."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from fyke.database import Connection, literal

Row = dict[str, Any]


class Rows(list[Row]):
    def where(self, **wanted: object) -> "Rows":
        return Rows(row for row in self if wanted.items() <= row.items())

    def having(self, column: str) -> "Rows":
        """Those in which a column is not null."""
        return Rows(row for row in self if row[column] is not None)

    def first(self, **wanted: object) -> Row | None:
        return next((row for row in self if wanted.items() <= row.items()), None)

    def values(self, column: str) -> list[Any]:
        return [row[column] for row in self]

    def distinct(self, column: str) -> list[Any]:
        return list(dict.fromkeys(self.values(column)))

    def total(self, column: str) -> Any:
        return sum(self.having(column).values(column))

    def by(self, *columns: str) -> dict[Any, "Rows"]:
        groups: dict[Any, Rows] = {}
        for row in self:
            key = row[columns[0]] if len(columns) == 1 else tuple(row[column] for column in columns)
            groups.setdefault(key, Rows()).append(row)
        return groups

    def ordered(self, column: str, order: Iterable[object]) -> "Rows":
        """In the order given, with any other values after. Ties keep their order."""
        places = {value: place for place, value in enumerate(order)}
        return Rows(sorted(self, key=lambda row: places.get(row[column], len(places))))

    def ascending(self, column: str) -> "Rows":
        return Rows(sorted(self, key=lambda row: (row[column] is None, row[column])))

    def descending(self, column: str) -> "Rows":
        return Rows(sorted(self, key=lambda row: -(row[column] or 0)))


def fetch(connection: Connection, query: str, *parameters: object) -> Rows:
    result = connection.execute(query, parameters or None)
    names = [column[0] for column in result.description]
    return Rows(
        {name: float(value) if isinstance(value, Decimal) else value for name, value in zip(names, row, strict=True)}
        for row in result.fetchall()
    )


def one_of(values: Iterable[object]) -> str:
    """An SQL list. Literals, because binding a parameter makes DuckDB import pandas, which is slow."""
    return f"({', '.join(map(literal, values)) or 'null'})"

"""Running one query against the warehouse and printing its result."""

import csv
import json
import math
import sys
from collections.abc import Iterator
from contextlib import closing
from decimal import Decimal
from enum import StrEnum
from pathlib import Path

import duckdb

from fyke.console import print_table, say
from fyke.database import Connection
from fyke.errors import FykeError, UsageError
from fyke.spreadsheet_text import inert
from fyke.warehouse import connect
from fyke.words import counted


class OutputFormat(StrEnum):
    TABLE = "table"
    CSV = "csv"
    JSON = "json"


def _rows(result: Connection) -> Iterator[tuple]:
    while batch := result.fetchmany(10_000):
        yield from batch


def _for_json(value: object) -> object:
    if isinstance(value, Decimal):
        return float(value)
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, list | tuple):
        return [_for_json(item) for item in value]
    if isinstance(value, dict):
        return {str(key): _for_json(item) for key, item in value.items()}
    return value


def _distinct(names: list[str]) -> list[str]:
    """A JSON object would silently lose one of two columns with the same name."""
    keys: list[str] = []
    for name in names:
        while name in keys:
            name += "_1"
        keys.append(name)
    return keys


def _print_json(header: list[str], rows: Iterator[tuple]) -> None:
    keys = _distinct(header)
    sys.stdout.write("[")
    for index, row in enumerate(rows):
        record = json.dumps(_for_json(dict(zip(keys, row, strict=True))), default=str, ensure_ascii=False)
        sys.stdout.write(f",\n{record}" if index else record)
    sys.stdout.write("]\n")


def _print_csv(header: list[str], rows: Iterator[tuple]) -> None:
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(map(inert, header))
    writer.writerows(map(inert, row) for row in rows)


def print_result(result: Connection, output_format: OutputFormat) -> None:
    header = [column[0] for column in result.description]
    if output_format is OutputFormat.JSON:
        _print_json(header, _rows(result))
    elif output_format is OutputFormat.CSV:
        _print_csv(header, _rows(result))
    else:
        rows = result.fetchall()
        print_table(header, rows)
        say(f"({counted(len(rows), 'row')})")


def run_query(workspace: Path | None, query: str, output_format: OutputFormat) -> None:
    with closing(connect(workspace)) as warehouse:
        try:
            if not warehouse.extract_statements(query):
                raise UsageError('The query is empty. Try: fyke sql "show tables"')
            print_result(warehouse.execute(query), output_format)
        except duckdb.Error as error:
            raise FykeError(f"The query failed. {error}") from error

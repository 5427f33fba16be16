"""The list of what is wrong with the rows being loaded."""

from itertools import groupby

from fyke.database import Connection, literal, scalar
from fyke.words import counted, listed

_VALUES_SHOWN = 25
_ROWS_SHOWN = 12
_CHARACTERS_SHOWN = 80


def create_problem_list(connection: Connection) -> None:
    connection.execute("""
        create temporary table problems (
            source_id integer, row_id bigint, source_row integer,
            column_name text, found text, expected text, hint text
        );
        create temporary table parts (source_id integer, table_name text, source_file text, source_sheet text);
        create temporary table header_names (source_id integer, column_name text, header text);
        create temporary view problem_list as
        select distinct
            source_file, source_sheet, source_row, coalesce(header, column_name) as column_name,
            found, expected, hint, table_name
        from problems join parts using (source_id) left join header_names using (source_id, column_name)""")


def add_problems(connection: Connection, rows: str, column: str, found: str, expected: str, hint: str = "null") -> int:
    """Records a problem for each of `rows`. `found`, `expected` and `hint` are SQL over those rows."""
    return scalar(
        connection,
        f"""insert into problems
        select source_id, row_id, source_row, {literal(column)}, {found}, {expected}, {hint} from {rows}""",
    )


def count_bad_rows(connection: Connection) -> int:
    return scalar(connection, "select count(distinct (source_id, row_id)) from problems")


def _describe_value(found: str | None, hint: str | None, rows: list[int], n_rows: int) -> str:
    where = f"{'row' if n_rows == 1 else 'rows'} {listed(rows, _ROWS_SHOWN)}"
    if n_rows > len(rows):
        where += f" and {n_rows - len(rows):,} more"
    if found and len(found) > _CHARACTERS_SHOWN:
        found = found[:_CHARACTERS_SHOWN] + "..."
    return f"  {where}: found {'nothing' if not found else repr(found)}.{hint or ''}"


def describe_problems(connection: Connection) -> str:
    """Every problem, grouped by file, column and what was expected."""
    rows = connection.execute(f"""
        select
            concat(source_file, ', sheet ' || source_sheet), column_name, expected, count(*) over same_fault,
            found, hint, coalesce(min(source_row, {_ROWS_SHOWN}), []), count(*)
        from problem_list
        group by source_file, source_sheet, column_name, expected, found, hint
        window same_fault as (partition by source_file, source_sheet, column_name, expected)
        qualify row_number() over (same_fault order by min(source_row)) <= {_VALUES_SHOWN}
        order by 1, 2, 3, min(source_row)""").fetchall()
    lines = []
    for (place, column, expected, n_values), values in groupby(rows, key=lambda row: row[:4]):
        lines.append(f"{place}, column {column}: expected {expected}.")
        lines += [_describe_value(*value[4:]) for value in values]
        if n_values > _VALUES_SHOWN:
            lines.append(f"  and {counted(n_values - _VALUES_SHOWN, 'other value')}.")
    return "\n".join(lines)

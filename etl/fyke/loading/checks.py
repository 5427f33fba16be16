"""The rules, links and keys of the declarations, run against the tables as they are about to stand."""

from collections.abc import Collection, Iterable, Iterator

from fyke.database import Connection, identifier, literal
from fyke.errors import FykeError
from fyke.loading.problems import add_problems
from fyke.loading.sql_text import mentions
from fyke.tables.declaration import InputTable, Kind, Rule
from fyke.words import counted


def _rules(table: InputTable) -> Iterator[Rule]:
    yield from table.rules
    for link in table.links:
        filled = " and ".join(f"this.{column} is not null" for column in link.columns)
        pairs = zip(link.columns, link.targets or link.columns, strict=True)
        same = " and ".join(f"other.{target} = this.{column}" for column, target in pairs)
        within = "that this survey has" if len(link.columns) > 1 else "that is"
        yield Rule(
            link.columns[-1],
            f"{filled} and not exists (select 1 from {link.table} as other where {same})",
            f"an id {within} in {link.table} (correct it, or load that row too)",
        )


def _check_key(connection: Connection, table: InputTable) -> None:
    assert table.key
    columns = [identifier(column) for column in table.key.columns]
    key = ", ".join(columns)
    filled = "".join(f" and {identifier(name)} is not null" for name in table.key.columns if table.field(name).required)
    among = f"{table.key.among}{filled}"
    everything = table.name if table.scope else f"staged.{table.name}"
    repeated = f"select {key} from {everything} where {among} group by all having count(*) > 1"
    if table.scope:
        is_duplicate = "row_number() over same_key > 1"
    else:
        # Two files of one load may both list a lake, so long as they do not disagree about it.
        disagrees = " or ".join(
            f'"{name}" != first("{name}" ignore nulls) over same_key'
            for name in table.columns
            if table.field(name).default is None
        )
        is_duplicate = f"row_number() over (partition by source_id, {key} order by row_id) > 1 or {disagrees}"
    same = " and ".join(f"this.{column} is not distinct from repeated.{column}" for column in columns)
    add_problems(
        connection,
        f"""(
            select *, concat(first(source_file) over same_key, ', row ', first(source_row) over same_key) as original
            from (from {everything} where {among}) as this semi join ({repeated}) as repeated on {same}
            window same_key as (partition by {key} order by source_id, row_id)
            qualify row_id is not null and ({is_duplicate})
        )""",
        next(
            (name for name in reversed(table.key.columns) if table.field(name).required and name != "survey_id"),
            table.key.columns[-1],
        ),
        f"concat_ws(', ', {key})",
        literal(f"one row for each {', '.join(table.key.columns)}; remove or renumber the duplicate"),
        "' The same as ' || original || '.'",
    )


def check_new_rows(connection: Connection, table: InputTable, incomplete: Collection[str], check_keys: bool) -> None:
    """Rules that rest on an `incomplete` table wait until its file can be read."""
    new_rows = f"staged.{table.name}"
    if not table.scope:
        # An update is checked as merged too: a new start_date may fall after the end_date that was loaded before.
        new_rows = f"(from {new_rows} union by name from {table.name} where row_id is not null)"
    for rule in _rules(table):
        rests_on = [name for name in incomplete if mentions(rule.broken_when, f"from {name}")]
        if not rests_on and not (table.name in incomplete and rule in table.rules):
            rows = f"{new_rows} as this where {rule.broken_when}"
            add_problems(connection, rows, rule.column, f"this.{identifier(rule.column)}", literal(rule.expected))
    if table.key and check_keys:
        _check_key(connection, table)


def refuse_broken_rows(
    connection: Connection, tables: Iterable[InputTable], advice: str, check_species: bool = True
) -> None:
    """Refuses a change that would leave rows already loaded without what they rest on."""
    faults = []
    for table in tables:
        species = [
            Rule(
                item.name,
                f"this.{item.name} not in (select species from species_names where species is not null)",
                "a known species",
            )
            for item in table.fields
            if item.kind is Kind.SPECIES and check_species
        ]
        for rule in (*_rules(table), *species):
            broken = connection.execute(f"""
                select load_id, source_file, count(*), min(source_row), arg_min({identifier(rule.column)}, source_row)
                from {table.name} as this where row_id is null and {rule.broken_when}
                group by all order by all""").fetchall()
            faults += [
                f"  {file} (load {load_id}), {counted(n_rows, 'row')} from row {row}, column {rule.column}: "
                f"found '{found}', expected {rule.expected}."
                for load_id, file, n_rows, row, found in broken
            ]
    if faults:
        raise FykeError("\n".join(["This would strand rows that are already loaded:", *faults, advice]))

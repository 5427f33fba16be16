"""Staging and checking the parts of one load, table by table, without writing to the records."""

from dataclasses import dataclass, field

from fyke.console import Progress
from fyke.database import Connection, scalar
from fyke.errors import FykeError
from fyke.loading.checks import check_new_rows, refuse_broken_rows
from fyke.loading.committing import columns_given
from fyke.loading.faults import Faults
from fyke.loading.outlook import define_outlook, start_outlook
from fyke.loading.overlaps import Overlap
from fyke.loading.parts import Part
from fyke.loading.problems import count_bad_rows, create_problem_list, describe_problems
from fyke.loading.reloading import refuse_repeats_within_load, settle_overlaps
from fyke.loading.request import LoadRequest, LoadResult
from fyke.loading.settings_check import check_settings
from fyke.loading.skipping import drop_bad_rows, keep_bad_rows
from fyke.loading.species_names import index_species_names
from fyke.loading.sql_text import mentions, values
from fyke.loading.staging import create_staged_table, stage
from fyke.tables import INPUT_TABLES, core
from fyke.tables.declaration import InputTable
from fyke.words import counted


def _refers_to(table: InputTable) -> set[str]:
    conditions = " ".join(rule.broken_when for rule in table.rules)
    linked = {link.table for link in table.links} | {name for name in INPUT_TABLES if mentions(conditions, name)}
    return linked | {core.SPECIES.name}


@dataclass
class Preparation:
    connection: Connection
    request: LoadRequest
    parts: list[Part]
    kept_sources: set[int]
    faults: Faults
    result: LoadResult
    identical: list[Overlap] = field(default_factory=list)
    defined: set[str] = field(default_factory=set)

    def run(self, progress: Progress) -> None:
        """Leaves what is wrong in `faults` and in the list of problems."""
        self._number_parts()
        given = {part.table.name for part in self.parts}
        if self.faults.has_unplaced_file:
            self.faults.incomplete |= INPUT_TABLES.keys() - given
        for table in INPUT_TABLES.values():
            if table.name in given:
                progress(f"Checking {table.name}")
                self._define(table.name, *_refers_to(table))
                self._prepare_table(table, [part for part in self.parts if part.table is table])
        if not self.faults.messages and (self.request.skip_bad_rows or not count_bad_rows(self.connection)):
            with self.faults.collecting():
                self._check_the_whole()

    def _define(self, *names: str) -> None:
        """Only the tables that a load touches get a view, since a small load would spend its time on the rest."""
        for name in sorted(set(names) - self.defined):
            create_staged_table(self.connection, INPUT_TABLES[name])
            define_outlook(self.connection, INPUT_TABLES[name])
            self.defined.add(name)

    def _number_parts(self) -> None:
        connection = self.connection
        start_outlook(connection)
        create_problem_list(connection)
        connection.execute("""
            set variable load_id = (select coalesce(max(load_id), 0) + 1 from records.loads);
            create temporary table new_skipped_rows as from records.skipped_rows limit 0""")
        first_id = scalar(connection, "select coalesce(max(source_id), 0) + 1 from records.load_sources")
        for source_id, part in enumerate(self.parts, first_id):
            part.source_id = source_id
            given = values([(source_id, ";".join(columns_given(part)))])
            connection.execute(f"""
                insert into all_sources select col0, string_split(col1, ';') from ({given});
                insert into parts {values([(source_id, part.table.name, part.sheet.file.name, part.sheet.grid.sheet)])};
                insert into header_names {values((source_id, *names) for names in part.headers.items())}""")

    def _prepare_table(self, table: InputTable, parts: list[Part]) -> None:
        connection, request, faults, notes = self.connection, self.request, self.faults, self.result.notes
        if any(part.names_species for part in parts) and "species_names" not in self.defined:
            index_species_names(connection)
            self.defined.add("species_names")
        for part in parts:
            stage(connection, part, faults, notes)
        if table is core.SETTINGS:
            check_settings(connection)
        if request.skip_bad_rows:
            drop_bad_rows(connection, table.name)
        n_faults = len(faults.messages)
        if table.scope:
            with faults.collecting(table.name):
                refuse_repeats_within_load(connection, table, parts)
                self.identical += settle_overlaps(connection, table, request, self.kept_sources, notes)
        # Where rows overlap others, each clash of keys would only repeat that.
        check_keys = len(faults.messages) == n_faults
        check_new_rows(connection, table, faults.incomplete, check_keys)
        # Dropping a row can strand another of the same table.
        while request.skip_bad_rows and drop_bad_rows(connection, table.name):
            check_new_rows(connection, table, faults.incomplete, check_keys)
        self.result.rows[table.name] = scalar(connection, f"select count(*) from staged.{table.name}")

    def _check_the_whole(self) -> None:
        connection, request = self.connection, self.request
        adds_rows = any(n_rows for name, n_rows in self.result.rows.items() if INPUT_TABLES[name].scope)
        if request.append and self.identical and not adds_rows:
            first = self.identical[0]
            raise FykeError(
                f"{first.new_file} repeats the rows of {first.earlier}, so appending would count them twice."
            )
        is_replacing = scalar(connection, "select count(*) from new_replacements")
        if request.replace_load and adds_rows and not is_replacing:
            raise FykeError(
                f"No rows of load {request.replace_load} are for the same table and survey as these, so there is "
                f"nothing to replace. If that load was wrong, take it back with `fyke unload {request.replace_load}`. "
                "Then load without --replace-load."
            )
        changed = {name for name in self.result.rows if is_replacing or not INPUT_TABLES[name].scope}
        # Rows that update by key are never removed, so they can break only a rule, not a link.
        at_risk = [
            table
            for table in INPUT_TABLES.values()
            if changed & _refers_to(table) and (is_replacing or (table in core.TABLES and table.rules and table.scope))
        ]
        if at_risk:
            self._define(*(name for table in at_risk for name in (table.name, *_refers_to(table))))
            advice = "Load their corrected files in the same command, or take them back first with `fyke unload`."
            refuse_broken_rows(connection, at_risk, advice, check_species=False)

    def refuse_or_skip(self) -> None:
        connection, result, messages = self.connection, self.result, self.faults.messages
        n_bad = count_bad_rows(connection)
        if n_bad and (messages or not self.request.skip_bad_rows):
            advice = "Correct them and load again, or add --skip-bad-rows to load the rest."
            if not self.request.problems_file:
                advice += " --problems FILE.xlsx saves the whole list."
            summary = f"{counted(n_bad, 'row')} cannot be loaded. {advice}"
            raise FykeError("\n".join([*messages, describe_problems(connection), summary]))
        if messages:
            raise FykeError("\n".join(messages))
        if n_bad:
            result.n_skipped = n_bad
            result.notes.append(describe_problems(connection))
            for part in self.parts:
                keep_bad_rows(connection, part)

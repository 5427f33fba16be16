"""What a build made, what it could not, and what it changed."""

import json
from dataclasses import dataclass, field

from fyke.console import print_table
from fyke.database import Connection, identifier, scalar, table_columns
from fyke.words import counted, listed
from fyke.workspace import Workspace

_ESTIMATES_FILE = "main-estimates.json"


@dataclass(frozen=True)
class TableSummary:
    table: str
    n_rows: int
    n_not_estimated: int
    commonest_reason: str | None


@dataclass
class BuildSummary:
    status: str  # built, or unchanged
    warehouse: str
    build_id: int | None = None
    n_surveys: int | None = None
    n_data_issues: int | None = None
    n_estimates_changed: int | None = None
    new_load_ids: list[int] = field(default_factory=list)
    withdrawn_load_ids: list[int] = field(default_factory=list)
    tables: list[TableSummary] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def print(self) -> None:
        if self.status == "unchanged":
            print(f"Nothing has changed since {self.warehouse} was built.")
            return
        if shown := [item for item in self.tables if item.n_rows]:
            print_table(
                ["table", "rows", "not estimated", "commonest reason"],
                [(item.table, item.n_rows, item.n_not_estimated or None, item.commonest_reason) for item in shown],
            )
            print()
        print(f"Build {self.build_id}: {counted(self.n_surveys or 0, 'survey')} in {self.warehouse}")
        if self.n_estimates_changed:
            causes = [
                f"{words} {listed(ids)}"
                for words, ids in (("new loads:", self.new_load_ids), ("taken back:", self.withdrawn_load_ids))
                if ids
            ]
            print(
                f"{counted(self.n_estimates_changed, 'estimate')} changed ({'; '.join(causes) or 'no new loads'}): "
                f'fyke sql "from estimate_changes where build_id = {self.build_id}"'
            )
        if self.n_data_issues:
            print(f'{counted(self.n_data_issues, "data issue")} to look at: fyke sql "from data_issues"')


def remember_estimates(workspace: Workspace, estimates: dict[str, str]) -> None:
    """A build that has to wait outlives dbt's manifest, which names each table's main estimate."""
    (workspace.internal / _ESTIMATES_FILE).write_text(json.dumps(estimates), encoding="utf-8")


def remembered_estimates(workspace: Workspace) -> dict[str, str]:
    try:
        return dict(json.loads((workspace.internal / _ESTIMATES_FILE).read_text(encoding="utf-8")))
    except (OSError, ValueError):  # the folder is safe to delete
        return {}


def _summarise_table(warehouse: Connection, table: str, estimate: str) -> TableSummary:
    missing = f"filter (where {identifier(estimate)} is null)"
    query = f"select count(*), count(*) {missing}, mode(status order by status) {missing} from {identifier(table)}"
    return TableSummary(table, *warehouse.execute(query).fetchall()[0])


def summarise(warehouse: Connection, estimates: dict[str, str], path: str) -> BuildSummary:
    """Lists the tables that have a status and, in `estimates`, a main estimate."""
    columns = table_columns(warehouse)
    build_id, n_changed, new_loads, withdrawn_loads = warehouse.execute(
        "select build_id, n_estimates_changed, new_load_ids, withdrawn_load_ids from builds order by 1 desc limit 1"
    ).fetchall()[0]
    return BuildSummary(
        "built",
        path,
        build_id,
        n_surveys=scalar(warehouse, "select count(*) from surveys"),
        n_data_issues=scalar(warehouse, "select count(*) from data_issues"),
        n_estimates_changed=n_changed,
        new_load_ids=new_loads,
        withdrawn_load_ids=withdrawn_loads,
        tables=[
            _summarise_table(warehouse, table, estimate)
            for table, estimate in sorted(estimates.items())
            if {estimate, "status"} <= columns.get(table, {}).keys()
        ],
    )

"""What a build made, and what it could not."""

from dataclasses import dataclass
from pathlib import Path

from fyke.console import print_table
from fyke.database import Connection, identifier, scalar
from fyke.words import counted


@dataclass(frozen=True)
class TableSummary:
    table: str
    n_rows: int
    n_not_estimated: int
    commonest_reason: str | None


@dataclass(frozen=True)
class BuildSummary:
    warehouse: Path
    n_surveys: int
    n_data_issues: int
    tables: list[TableSummary]

    def print(self) -> None:
        print(f"Built {counted(self.n_surveys, 'survey')} into {self.warehouse}\n")
        if shown := [item for item in self.tables if item.n_rows]:
            print_table(
                ["table", "rows", "not estimated", "commonest reason"],
                [(item.table, item.n_rows, item.n_not_estimated or None, item.commonest_reason) for item in shown],
            )
        if self.n_data_issues:
            print(f'\n{counted(self.n_data_issues, "data issue")} to look at: fyke sql "from data_issues"')


def _summarise_table(warehouse: Connection, table: str, estimate: str) -> TableSummary:
    missing = f"filter (where {identifier(estimate)} is null)"
    query = f"select count(*), count(*) {missing}, mode(status order by status) {missing} from {identifier(table)}"
    return TableSummary(table, *warehouse.execute(query).fetchall()[0])


def summarise(warehouse: Connection, models: dict[str, dict], path: Path) -> BuildSummary:
    """Covers the models whose YAML names their main estimate, as `meta: {estimate: column}`."""
    return BuildSummary(
        warehouse=path,
        n_surveys=scalar(warehouse, "select count(*) from surveys"),
        n_data_issues=scalar(warehouse, "select count(*) from data_issues"),
        tables=[
            _summarise_table(warehouse, table, estimate)
            for table, model in sorted(models.items())
            if (estimate := model["config"]["meta"].get("estimate"))
        ],
    )

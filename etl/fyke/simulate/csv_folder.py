"""A folder of CSV files that grow batch by batch, and appear only once all are whole."""

import shutil
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager
from pathlib import Path

import pandas as pd

from fyke.database import Connection, identifier, literal, open_database

# Tables that are made species by species read better in the order of the field sheets.
_SHEET_ORDER = {
    "ages": ["survey_id", "fish_id"],
    "creel_catch": ["survey_id", "interview_id"],
    "creel_counts": ["survey_id", "date"],
    "creel_fish": ["survey_id", "date"],
    "tag_returns": ["survey_id", "date"],
}


class CsvFolder:
    def __init__(self, folder: Path, connection: Connection) -> None:
        self.folder, self._connection = folder, connection
        self.rows: dict[str, int] = {}

    def append(self, tables: Mapping[str, list[pd.DataFrame]]) -> None:
        for table, frames in tables.items():
            if table in _SHEET_ORDER:
                frames = [pd.concat(frames, ignore_index=True).sort_values(_SHEET_ORDER[table], kind="stable")]
            elif table != "fish":  # whose frames are large, and differ in their blank columns' types
                frames = [pd.concat(frames, ignore_index=True)]
            for frame in frames:
                if len(frame):
                    self._append_rows(table, frame)

    def _append_rows(self, table: str, frame: pd.DataFrame) -> None:
        dates = frame.select_dtypes("datetime")
        columns = ", ".join(f"{identifier(name)}{'::date' * (name in dates)} as {identifier(name)}" for name in frame)
        part = self.folder / "part"
        # DuckDB writes CSV many times faster than pandas, but cannot append.
        self._connection.register("frame", frame)
        self._connection.execute(
            f"copy (select {columns} from frame) to {literal(part)} "
            f"(format csv, header {table not in self.rows}, new_line '\\n')"
        )
        with part.open("rb") as source, (self.folder / f"{table}.csv").open("ab") as target:
            shutil.copyfileobj(source, target)
        part.unlink()
        self.rows[table] = self.rows.get(table, 0) + len(frame)


@contextmanager
def writing_csv(folder: Path, replaces: list[Path]) -> Iterator[CsvFolder]:
    """Writes in a hidden subfolder, which `fyke load` passes over, so a run cut short leaves nothing to load."""
    aside = folder / ".unfinished"
    shutil.rmtree(aside, ignore_errors=True)
    aside.mkdir(parents=True)
    try:
        with closing(open_database()) as connection:
            yield CsvFolder(aside, connection)
        for path in replaces:
            path.unlink(missing_ok=True)
        for path in aside.iterdir():
            path.replace(folder / path.name)
    finally:
        shutil.rmtree(aside, ignore_errors=True)

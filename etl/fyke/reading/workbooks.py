"""Reading xlsx, xls and ods workbooks."""

from collections.abc import Iterator
from pathlib import Path

import pandas as pd
from python_calamine import CalamineError, CalamineWorkbook

from fyke.database import Connection
from fyke.errors import FykeError
from fyke.reading.grid import Grid, new_relation_name
from fyke.reading.options import ReadOptions
from fyke.words import listed


def _cell_text(value: object) -> str:
    # Fifteen digits are all that a spreadsheet shows, and they leave 12.0 as the code 12.
    return f"{value:.15g}" if isinstance(value, float) else str(value)


def read_workbook(connection: Connection, path: Path, options: ReadOptions, folder: Path) -> Iterator[Grid]:
    try:
        with CalamineWorkbook.from_path(path) as workbook:
            names = workbook.sheet_names
            wanted = [name for name in names if (options.sheet or name).casefold() == name.casefold()]
            if not wanted:
                raise FykeError(f"it has no sheet '{options.sheet}'. Its sheets are {listed(names)}.")
            for name in wanted:
                rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
                if not rows:
                    continue
                cells = pd.DataFrame(rows, dtype=object).map(_cell_text).add_prefix("c")
                n_columns = len(cells.columns)
                cells.insert(0, "source_row", cells.index.astype("int32") + 1)
                relation = new_relation_name("grid")
                connection.from_df(cells).create(relation)
                yield Grid(relation, name, n_columns)
    except CalamineError as error:
        raise FykeError(f"it cannot be read as a workbook ({error}). Open it and save it again.") from error

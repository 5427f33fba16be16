"""Running a fit over a table a batch at a time, so that its memory does not grow with the data."""

from collections.abc import Callable, Iterator

import numpy as np
import pyarrow as pa

from fyke.fits.grouped import Columns, as_table

BATCH_ROWS = 100_000


def _whole_groups(rows: pa.RecordBatchReader, group: str) -> Iterator[pa.Table]:
    """The last group of each batch may go on in the next, so it waits for that. No rows give one empty table."""
    waiting = rows.schema.empty_table()
    for batch in rows:
        if waiting.num_rows:
            labels = waiting[group].to_numpy()
            if n_whole := int(np.searchsorted(labels, labels[-1])):
                yield waiting.slice(0, n_whole)
                waiting = waiting.slice(n_whole)
        waiting = pa.concat_tables([waiting, pa.Table.from_batches([batch])])
    yield waiting


def fit_in_batches(fit: Callable[[Columns], Columns], rows: pa.RecordBatchReader, group: str) -> pa.Table:
    """For a dbt model to return. `rows` must be sorted by `group`."""
    return pa.concat_tables(
        as_table(fit({name: table[name].to_numpy() for name in table.column_names}))
        for table in _whole_groups(rows, group)
    )

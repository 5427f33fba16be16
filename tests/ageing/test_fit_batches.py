import numpy as np
import pyarrow as pa
import pytest

from fyke.fits.batches import fit_in_batches
from fyke.fits.grouped import Groups

ROWS = pa.table({"lake": [1, 1, 1, 1, 1, 2, 4, 4, 7], "catch": [1.0, 2, 3, 4, 5, 6, 7, 8, 9]})


def total_catch(rows):
    lakes = Groups.of(rows["lake"])
    return {
        "lake": lakes.labels,
        "total": lakes.sum(rows["catch"]),
        "n_lakes": np.full(len(lakes.labels), len(lakes.labels)),
    }


@pytest.mark.parametrize("batch_rows", [1, 2, 3, 5, 100])
def test_a_group_is_never_split_between_batches(batch_rows):
    fits = fit_in_batches(total_catch, ROWS.to_reader(batch_rows), "lake").to_pydict()
    assert (fits["lake"], fits["total"]) == ([1, 2, 4, 7], [15, 6, 15, 9])


def test_a_fit_is_given_one_batch_at_a_time():
    # Batches of three rows hold lakes 1, then 1 and 2, then 4 and 7. Lake 2 waits, since it might go on.
    assert fit_in_batches(total_catch, ROWS.to_reader(3), "lake")["n_lakes"].to_pylist() == [1, 3, 3, 3]


def test_no_rows_give_the_fits_columns():
    fits = fit_in_batches(total_catch, pa.RecordBatchReader.from_batches(ROWS.schema, []), "lake")
    assert fits.to_pydict() == {"lake": [], "total": [], "n_lakes": []}

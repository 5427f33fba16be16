from fyke.fits.batches import BATCH_ROWS, fit_in_batches
from fyke.fits.catch_curve import fit_catch_curves


def model(dbt, session):
    cells = dbt.ref("int_catch_curve_cells").order("population_id, stratum_id, age")
    return fit_in_batches(fit_catch_curves, cells.to_arrow_reader(BATCH_ROWS), "population_id")

from fyke.fits.catch_curve import fit_catch_curves
from fyke.fits.grouped import as_table


def model(dbt, session):
    cells = dbt.ref("int_catch_curve_cells").order("population_id, stratum_id, age")
    return as_table(fit_catch_curves(cells.fetchnumpy()))

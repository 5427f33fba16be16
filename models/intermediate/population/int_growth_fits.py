from fyke.fits.batches import BATCH_ROWS, fit_in_batches
from fyke.fits.von_bertalanffy import fit_growth


def model(dbt, session):
    cells = dbt.ref("int_growth_cells").project("* exclude (population_id, method)").order("fit_id, stratum_id, age")
    return fit_in_batches(fit_growth, cells.to_arrow_reader(BATCH_ROWS), "fit_id")

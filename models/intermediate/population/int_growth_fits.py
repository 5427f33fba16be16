from fyke.fits.grouped import as_table
from fyke.fits.von_bertalanffy import fit_growth


def model(dbt, session):
    cells = dbt.ref("int_growth_cells").project("* exclude (population_id, method)").order("fit_id, stratum_id, age")
    return as_table(fit_growth(cells.fetchnumpy()))

"""The input tables, each declared once."""

from fyke.tables import core, creel, harvest, netting, population, statewide, tagging
from fyke.tables.declaration import InputTable

# In load order: a table comes after those that it links to.
INPUT_TABLES: dict[str, InputTable] = {
    table.name: table
    for subject in (core, netting, tagging, creel, population, harvest, statewide)
    for table in subject.TABLES
}

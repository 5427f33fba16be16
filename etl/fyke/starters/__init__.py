"""Files that Fyke writes for a user to fill in: the data-entry workbook and a mapping's first draft."""

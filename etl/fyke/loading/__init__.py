"""Loading files into the records: read, map, type, check, then write in one transaction."""

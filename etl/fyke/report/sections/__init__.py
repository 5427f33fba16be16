"""Each module turns the result tables of one subject into paragraphs, tables and figures."""

"""Reports: result tables become one document, which is written as HTML or as a Word file."""

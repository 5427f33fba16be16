"""Each function describes one chart, which is drawn only when a document is written."""

"""Planning a tagging survey."""

"""The calculations that SQL cannot do: those that iterate or need a distribution function."""

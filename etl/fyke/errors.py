"""Failures that the user can act on. The command line prints them without a traceback."""


class FykeError(Exception):
    """Says where, what was found and what to do."""

    exit_status = 1


class UsageError(FykeError):
    """The command itself was wrong, rather than the data."""

    exit_status = 2

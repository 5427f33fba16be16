"""Failures that the user can act on. The command line prints them without a traceback."""

import duckdb

# A full disk, a missing folder, too little memory: no fault of the data, and no bug either.
SYSTEM_FAILURES: tuple[type[Exception], ...] = (OSError, MemoryError, duckdb.OperationalError, duckdb.FatalException)


class FykeError(Exception):
    """Says where, what was found and what to do."""

    exit_status = 1


class UsageError(FykeError):
    """The command itself was wrong, rather than the data."""

    exit_status = 2

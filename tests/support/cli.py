"""Running `fyke` as a user does, in this process for speed."""

import contextlib
import io
import os
from dataclasses import dataclass
from unittest import mock

from fyke.cli import main


@dataclass
class Run:
    status: int
    stdout: str
    stderr: str


def run_fyke(*arguments, expect=0):
    """Fails unless the exit status is `expect` (None accepts any). A traceback fails the test too."""
    stdout, stderr = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(stdout), contextlib.redirect_stderr(stderr), mock.patch.dict(os.environ):
        try:
            main([str(argument) for argument in arguments])
            status = 0
        except SystemExit as stop:
            status = stop.code or 0
    run = Run(status, stdout.getvalue(), stderr.getvalue())
    assert expect in (None, status), f"fyke {arguments} exited with {status}:\n{run.stdout}\n{run.stderr}"
    return run

"""Running a command in a child process that is killed, or whose disk fills, at a chosen step.

A step is a call that reaches DuckDB or the file system.
"""

import importlib
import multiprocessing
import os
import signal
import sys
import threading
from unittest import mock

from support.cli import run_fyke

_STEPS = {"execute", "commit", "close", "connect", "replace", "fsync", "unlink", "mkdir", "sendfile", "write"}
_PRELOADED = ["fyke.loading.load", "fyke.building.build", "fyke.building.comments", "alembic.command", "pandas"]


def kill(variant):
    """At once, or a moment later, which lands inside the step."""
    if delay := (0, 0.001, 0.004)[variant % 3]:
        threading.Timer(delay, os.kill, (os.getpid(), signal.SIGKILL)).start()
    else:
        os.kill(os.getpid(), signal.SIGKILL)


def fill_disk(variant):
    """No file can be written past a size, so some writes fail outright and some part way."""
    import resource

    size = (0, 100, 20_000)[variant % 3]
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


def _child(arguments, patches, fault, at_step, pipe):
    for name in _PRELOADED:
        importlib.import_module(name)
    for target, value in patches.items():
        mock.patch(target, value).start()
    n_steps = 0

    def count(frame, event, function):
        nonlocal n_steps
        if event == "c_call" and function.__name__ in _STEPS:
            n_steps += 1
            if n_steps == at_step:
                fault(at_step)

    sys.setprofile(count)
    run = run_fyke(*arguments, expect=None)
    sys.setprofile(None)
    pipe.send((run, n_steps))


def run_with_fault(arguments, patches, fault=None, at_step=0):
    """Returns the run and its number of steps, or None twice if it was killed. A traceback fails the test."""
    context = multiprocessing.get_context("forkserver")
    context.set_forkserver_preload(_PRELOADED)
    ours, theirs = context.Pipe()
    child = context.Process(target=_child, args=(arguments, patches, fault, at_step, theirs))
    child.start()
    child.join()
    assert child.exitcode in (0, -signal.SIGKILL), f"crashed at step {at_step}"
    return ours.recv() if ours.poll() else (None, None)


def spread(n_steps, n_points):
    """Steps from first to last, closer together towards the end, where a command does its writing."""
    return sorted({max(1, n_steps - round(n_steps * (index / (n_points - 1)) ** 3)) for index in range(n_points)})

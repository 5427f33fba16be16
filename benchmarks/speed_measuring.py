"""Timing a command and finding its peak memory. Linux and macOS only."""

import os
import platform
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from importlib.metadata import version
from pathlib import Path

import psutil

GIB = 2**30
_SAMPLE_SECONDS = 0.2
_MAXRSS_UNIT = 1 if sys.platform == "darwin" else 1024


class CommandFailed(Exception):
    pass


@dataclass(frozen=True)
class Cost:
    seconds: float
    cpu_seconds: float
    peak_bytes: int

    def __add__(self, later: "Cost") -> "Cost":
        return Cost(
            self.seconds + later.seconds, self.cpu_seconds + later.cpu_seconds, max(self.peak_bytes, later.peak_bytes)
        )


def _watch_memory(pid: int, done: threading.Event, samples: list[int]) -> None:
    """The system reports only the largest process, and a build is two."""
    while not done.wait(_SAMPLE_SECONDS):
        with suppress(psutil.Error):
            process = psutil.Process(pid)
            samples.append(sum(member.memory_info().rss for member in [process, *process.children(recursive=True)]))


def run(*command: object, cwd: Path | None = None, env: Mapping[str, str] | None = None) -> tuple[Cost, str]:
    """What the command cost, and its standard output."""
    words = [str(word) for word in command]
    samples: list[int] = []
    done = threading.Event()
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as messages:
        start = time.perf_counter()
        process = subprocess.Popen(words, cwd=cwd, env={**os.environ, **(env or {})}, stdout=output, stderr=messages)
        threading.Thread(target=_watch_memory, args=(process.pid, done, samples), daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        done.set()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        messages.seek(0)
        if process.returncode:
            said = (output.read() + messages.read())[-2000:]
            raise CommandFailed(f"{' '.join(words)} ended with status {process.returncode}:\n{said}")
        peak = max([usage.ru_maxrss * _MAXRSS_UNIT, *samples])
        return Cost(seconds, usage.ru_utime + usage.ru_stime, peak), output.read()


def median(costs: list[Cost]) -> Cost:
    return sorted(costs, key=lambda cost: cost.seconds)[len(costs) // 2]


def hardware() -> str:
    processor = platform.processor() or platform.machine()
    with suppress(OSError, StopIteration):
        lines = Path("/proc/cpuinfo").read_text().splitlines()
        processor = next(line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return (
        f"{processor}, {os.cpu_count()} logical cores, {psutil.virtual_memory().total / GIB:.0f} GiB, "
        f"{platform.system()}; Python {platform.python_version()}, DuckDB {version('duckdb')}, "
        f"dbt {version('dbt-core')}, pandas {version('pandas')}"
    )

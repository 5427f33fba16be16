"""Builds a workspace's models one at a time, and prints what each cost. See docs/performance.md.

Usage: speed_profile.py RECORDS FOLDER [DBT_ARGUMENT...]

The databases stay in FOLDER, so that `--select MODEL` can afterwards try one model alone.
"""

import json
import os
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil
from speed_measuring import GIB

from fyke.building.build import BUILD_ARGUMENTS

PROJECT = Path(__file__).resolve().parent.parent
_SAMPLE_SECONDS = 0.05


def _sample_memory(process: psutil.Process, samples: list[int]) -> None:
    with suppress(psutil.Error):
        while True:
            samples.append(process.memory_info().rss)
            time.sleep(_SAMPLE_SECONDS)


def profile(records: Path, folder: Path, arguments: list[str]) -> int:
    folder.mkdir(parents=True, exist_ok=True)
    command = [
        *(sys.executable, "-m", "fyke.building.dbt_main", *BUILD_ARGUMENTS, *arguments),
        *("--project-dir", PROJECT, "--profiles-dir", PROJECT, "--target-path", folder / "target"),
        *("--log-path", folder, "--log-level-file", "none", "--log-format", "json", "--no-version-check"),
    ]
    environment = {**os.environ, "FYKE_RECORDS": str(records), "PYTHONUNBUFFERED": "1"}
    with psutil.Popen(command, cwd=folder, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as dbt:
        samples: list[int] = []
        threading.Thread(target=_sample_memory, args=(dbt, samples), daemon=True).start()
        print("step,status,seconds,cpu_seconds,peak_gib")
        start, cpu_start = time.perf_counter(), 0.0
        for event in (json.loads(line) for line in dbt.stdout if line.startswith(b"{")):
            name, node = event["info"]["name"], event["data"].get("node_info", {})
            if name in ("LogModelResult", "LogTestResult", "LogSeedResult", "LogHookEndLine", "ConcurrencyLine"):
                now, cpu, peak = time.perf_counter(), sum(dbt.cpu_times()[:2]), max(samples, default=0)
                step = f"{node.get('node_name', 'starting dbt')},{node.get('node_status', '')}"
                print(f"{step},{now - start:.2f},{cpu - cpu_start:.2f},{peak / GIB:.2f}", flush=True)
                start, cpu_start = now, cpu
                samples.clear()
            elif event["info"]["level"] == "error":
                print(event["info"]["msg"], file=sys.stderr)
    return dbt.returncode


if __name__ == "__main__":
    sys.exit(profile(Path(sys.argv[1]).resolve(), Path(sys.argv[2]).resolve(), sys.argv[3:]))

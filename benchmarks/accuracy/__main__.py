"""Simulates lakes, loads and builds them, and compares every estimate with the truth.

The whole study rewrites the tables of docs/accuracy.md. With --arm or --seed it only prints them.
"""

import argparse
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.accuracy.design import ARMS, DESIGN, Arm
from benchmarks.accuracy.results import Results, compare
from benchmarks.accuracy.tables import as_markdown, write_page


def _arm(text: str) -> Arm:
    name, _, lakes = text.partition("=")
    if name not in ARMS or (lakes and not (lakes.isdecimal() and int(lakes) > 1)):
        raise argparse.ArgumentTypeError(f"found '{text}'. Give NAME or NAME=LAKES (2 or more) of: {', '.join(ARMS)}")
    return replace(ARMS[name], lakes=int(lakes or ARMS[name].lakes))


def _fyke(*arguments: object) -> None:
    if status := subprocess.call([sys.executable, "-m", "fyke", *map(str, arguments)], stdout=sys.stderr):
        sys.exit(status)


def run_study(folder: Path, arms: list[Arm], seed: int) -> Results:
    """Files that an earlier run left in `folder` are used again, and built again only if Fyke has changed."""
    folder.mkdir(parents=True, exist_ok=True)
    workspace = folder / "workspace"
    for arm in arms:
        arm.simulate(folder, seed)
    if not workspace.exists():
        _fyke("init", workspace)
    _fyke("load", *(folder / arm.name for arm in arms), "--workspace", workspace)
    _fyke("build", "--if-changed", "--workspace", workspace)
    return compare(folder, arms)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m benchmarks.accuracy", description=__doc__)
    parser.add_argument("--arm", type=_arm, action="append", metavar="NAME[=LAKES]", help="Run only these arms.")
    parser.add_argument("--seed", type=int, help="Another seed than the design's.")
    parser.add_argument("--keep", type=Path, metavar="FOLDER", help="Keep the files, workspace and summary.csv here.")
    options = parser.parse_args()
    arms = options.arm or list(ARMS.values())
    seed = DESIGN["seed"] if options.seed is None else options.seed
    with TemporaryDirectory() as temporary:
        folder = options.keep or Path(temporary)
        results = run_study(folder, arms, seed)
        results.summary.to_csv(folder / "summary.csv", index=False)
    markdown = as_markdown(arms, results, seed)
    if options.arm is None and options.seed is None:
        write_page(markdown)
    sys.stdout.buffer.write(markdown.encode())


if __name__ == "__main__":
    main()

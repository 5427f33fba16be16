"""Measures Fyke's speed and memory against its baselines, through the real commands. See docs/performance.md."""

import argparse
import json
import shutil
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

# Heavy libraries stay out of this process, since a child's peak memory starts from its parent's.
from speed_measuring import GIB, CommandFailed, Cost, hardware, median, run
from speed_results import Results

HERE = Path(__file__).parent
BASELINES = HERE / "baselines"
STATE_LAKES, STATE_CREEL_LAKES = 2000, 500  # as in the `state` scenario
# DuckDB's share of the 4 GiB. The rest is for Python, and for what DuckDB does not count.
LARGE_MEMORY_LIMIT = "2800MB"
SIZE_QUERY = """
    select (select count(distinct survey_id) from efforts) as "netting surveys",
        (select count(*) from fish) as "fish rows", (select count(age) from fish) as aged,
        (select count(distinct survey_id) from creel_periods) as "creel surveys",
        (select count(*) from creel_interviews) as interviews"""


@dataclass
class Benchmark:
    data: Path  # generated input files, which later runs reuse
    work: Path
    repeats: int
    results: Results

    def fyke(self, *arguments: object, **env: str) -> tuple[Cost, str]:
        # With one cache for all workspaces, only the first build parses the dbt project.
        return run(sys.executable, "-m", "fyke", *arguments, env={"FYKE_CACHE": str(self.work / "cache"), **env})

    def simulated(self, name: str, lakes: int, creel_lakes: int) -> Path:
        folder = self.data / name
        if not (folder / "fish.csv").exists():
            print(f"Simulating {folder}", file=sys.stderr)
            sizes = ("--lakes", lakes, "--creel-lakes", creel_lakes)
            self.fyke("simulate", folder, "--scenario", "state", *sizes, "--overwrite")
        return folder

    def load_and_build(self, name: str, files: Path, **env: str) -> tuple[Cost, Path]:
        workspace = Path(tempfile.mkdtemp(dir=self.work))
        self.fyke("init", workspace)
        load = self.results.cost(f"{name}: load", self.fyke("load", files, "--workspace", workspace, **env)[0])
        build = self.results.cost(f"{name}: build", self.fyke("build", "--workspace", workspace, **env)[0])
        return load + build, workspace

    def query(self, workspace: Path, query: str) -> dict:
        return json.loads(self.fyke("sql", query, "--format", "json", "--workspace", workspace)[1])[0]

    def one_lake(self) -> Cost:
        """Measures the fixed costs. Returns that of a load and a build."""
        results, files = self.results, self.simulated("one-lake", 1, 1)
        self.load_and_build("One lake, first use", files)
        whole, workspace = self.load_and_build("One lake", files)

        project = shutil.copytree(BASELINES / "one_model", self.work / "one_model")
        dbt = (sys.executable, "-c", "from dbt.cli.main import cli; cli()", "run", "--no-version-check")
        run(*dbt, cwd=project)  # so that it too starts from a parsed project
        pairs = [(run(*dbt, cwd=project), self.fyke("build", "--workspace", workspace)) for _ in range(self.repeats)]
        baseline = results.cost("`dbt run` of one model", median([first[0] for first, _ in pairs]))
        build = results.cost("One lake: build again", median([second[0] for _, second in pairs]))
        ratio = build.seconds / baseline.seconds
        results.target("One-lake build over one-model `dbt run`", f"{ratio:.1f}", "at most 4", ratio <= 4)

        self.imports(workspace)
        survey = self.query(workspace, "select min(survey_id) as id from abundance")["id"]
        command = ("report", survey, "--output", self.work / "report.html", "--workspace", workspace)
        report = results.cost("One lake: report", median([self.fyke(*command)[0] for _ in range(self.repeats)]))
        ratio = report.seconds / build.seconds
        results.target("Report over one-lake build", f"{ratio:.2f}", "under 0.5", ratio < 0.5)
        return whole

    def imports(self, workspace: Path) -> None:
        for name, arguments in (("--help", ["--help"]), ("sql", ["sql", "from cpue", "--workspace", workspace])):
            cost, output = run(sys.executable, HERE / "speed_imports.py", *arguments)
            self.results.cost(f"`fyke {name}`", cost)
            found = [package for package in ("dbt", "scipy") if package in output.splitlines()[-1].split()]
            self.results.target(
                f"`fyke {name}` imports dbt or SciPy", ", ".join(found) or "neither", "neither", not found
            )

    def state(self, files: Path, one_lake: Cost) -> tuple[Cost, Path]:
        results = self.results
        read = run(sys.executable, BASELINES / "bare_read.py", files, self.work / "bare.duckdb")[0]
        results.cost("State: bare DuckDB read", read)
        whole, workspace = self.load_and_build("State", files)
        sizes = ", ".join(f"{count:,} {name}" for name, count in self.query(workspace, SIZE_QUERY).items())
        results.note(f"The simulated state has {sizes}.")
        ratio = (whole.seconds - one_lake.seconds) / read.seconds
        found = f"{ratio:.1f}" if ratio > 0 else "lost in noise"
        results.target("State's load and build, less one lake's, over bare read", found, "at most 15", 0 < ratio <= 15)
        # A scheduled build also compares every estimate with the last warehouse's.
        again = results.cost("State: build again", self.fyke("build", "--workspace", workspace)[0])
        peak = (whole + again).peak_bytes / GIB
        results.target("Peak memory, GiB", f"{peak:.2f}", "under 2", peak < 2)
        return whole, workspace

    def script(self, files: Path, state: Cost, workspace: Path) -> None:
        results, output = self.results, self.work / "script"
        script = results.cost(
            "State: pandas script", run(sys.executable, BASELINES / "per_survey.py", files, output)[0]
        )
        ratio = script.seconds / state.seconds
        results.target("Script over state's load and build", f"{ratio:.1f}", "at least 5", ratio >= 5)
        _, printed = run(sys.executable, HERE / "speed_agreement.py", output, workspace / "warehouse.duckdb")
        for item in json.loads(printed):
            found = f"{item['n_different']:,} of {item['n_compared']:,}"
            results.target(f"`{item['figure']}` differs from the script's", found, "none", not item["n_different"])
            for example in item["examples"]:
                print(f"  {example}", file=sys.stderr)

    def ten_times(self, files: Path, state: Cost) -> None:
        larger = files.with_name(f"{files.name}-times-10")
        if not larger.exists():
            print(f"Writing {larger}", file=sys.stderr)
            run(sys.executable, HERE / "speed_replicas.py", files, larger, 10)
        whole, _ = self.load_and_build("Ten states", larger, FYKE_MEMORY_LIMIT=LARGE_MEMORY_LIMIT)
        ratio, peak = whole.seconds / state.seconds, whole.peak_bytes / GIB
        self.results.target("Ten states over one", f"{ratio:.1f}", "at most 12", ratio <= 12)
        self.results.target("Peak memory of ten states, GiB", f"{peak:.2f}", "under 4", peak < 4)


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--fraction", type=float, default=1, help="share of the state to use, for a trial")
    parser.add_argument("--data", type=Path, help="folder in which generated files are kept and reused")
    parser.add_argument("--ten-times", action="store_true", help="also run ten times the data under a 4 GiB cap")
    parser.add_argument("--no-script", action="store_true", help="leave out the slow pandas script")
    parser.add_argument("--repeats", type=int, default=3, help="runs of each short step, of which the median counts")
    options = parser.parse_args()
    if not (0 < options.fraction <= 1 and options.repeats > 0):
        parser.error("--fraction must be above 0 and at most 1, and --repeats at least 1")
    return options


def main() -> None:
    options, results = _options(), Results()
    results.note(f"{hardware()}.")
    with tempfile.TemporaryDirectory(prefix="fyke-speed-") as name:
        benchmark = Benchmark((options.data or Path(name)).resolve(), Path(name), options.repeats, results)
        try:
            lakes = (max(1, round(options.fraction * count)) for count in (STATE_LAKES, STATE_CREEL_LAKES))
            files = benchmark.simulated(f"state-{options.fraction:g}", *lakes)
            state, workspace = benchmark.state(files, benchmark.one_lake())
            if not options.no_script:
                benchmark.script(files, state, workspace)
            if options.ten_times:
                benchmark.ten_times(files, state)
        except CommandFailed as error:
            sys.exit(str(error))
        finally:
            print(results.markdown())


if __name__ == "__main__":
    main()

"""Simulating any number of lakes, a batch at a time, into a folder of input files and a folder of truth."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import yaml
from pydantic import TypeAdapter

from fyke.console import Progress, quiet
from fyke.errors import UsageError
from fyke.simulate.batch import Batch
from fyke.simulate.csv_folder import writing_csv
from fyke.simulate.program import read_program
from fyke.simulate.removal import fish_down
from fyke.simulate.scenario import Scenario
from fyke.simulate.several_years import tag_for_years
from fyke.simulate.species import read_species
from fyke.simulate.year import live_a_year
from fyke.tables import INPUT_TABLES
from fyke.words import listed

TRUTH_TABLES = (
    *("cpue", "age_structure", "growth", "mortality", "length_weight"),
    *("abundance", "length_frequency", "exploitation", "tag_return_rates", "current_yield"),
    *("creel_effort_totals", "creel_harvest_totals", "creel_targeted_totals"),
    *("removal_estimates", "jolly_seber", "multi_year_abundance"),
)
_STUDIES = {"large_lake": live_a_year, "removal": fish_down, "several_years": tag_for_years}
# Enough for any comparison, and few enough that machines agree on the last one.
_TRUTH_DECIMALS = 8
_RECORD = "scenario.yml"
# Fish and anglers in memory grow with the area simulated at once, and catches with the netting.
_ACRES_PER_BATCH = 50_000
_NETTING_DAYS_PER_BATCH = 1_500


@dataclass(frozen=True)
class Simulation:
    folder: Path
    truth_folder: Path
    rows: dict[str, int]  # by input table


def _batches(scenario: Scenario) -> Iterator[range]:
    """Lake numbers, from 1. The lakes of one batch all have a creel or all have none."""
    by_catch = _NETTING_DAYS_PER_BATCH / (scenario.netting_days * max(scenario.net_catch, 1))
    by_area = _ACRES_PER_BATCH / (scenario.acres * max(scenario.angler_hours_per_acre / 20, 1))
    numbers = range(1, scenario.lakes + 1)
    with_creel, without = numbers[: scenario.n_creel_lakes], numbers[scenario.n_creel_lakes :]
    for lakes, most in ((with_creel, min(by_area, by_catch)), (without, by_catch)):
        size = max(int(most), 1)
        yield from (lakes[start : start + size] for start in range(0, len(lakes), size))


def _earlier_files(folder: Path, truth_folder: Path, overwrite: bool) -> tuple[list[Path], list[Path]]:
    """The input and truth files of an earlier run, which this one replaces. Other files there are left alone."""
    inputs, truth = (sorted(place.glob("[!.]*")) for place in (folder, truth_folder))
    if not inputs and not truth:
        return [], []
    record = truth_folder / _RECORD
    if not record.is_file():
        raise UsageError(
            f"{folder if inputs else truth_folder} already holds {listed(path.name for path in inputs or truth)}. "
            "Name a new or empty folder, so that simulated files never mix with real ones."
        )
    if not overwrite:
        raise UsageError(f"{folder} holds an earlier simulation. Add --overwrite to replace it, or name a new folder.")
    return [folder / f"{name}.csv" for name in INPUT_TABLES], [truth_folder / f"{name}.csv" for name in TRUTH_TABLES]


def simulate(scenario: Scenario, folder: Path, *, overwrite: bool = False, progress: Progress = quiet) -> Simulation:
    """The truth goes beside `folder`, in FOLDER-truth, where loading `folder` does not meet it."""
    species, program = read_species(scenario), read_program(scenario)
    folder = folder.expanduser().resolve()
    truth_folder = folder.parent / f"{folder.name}-truth"
    old_inputs, old_truth = _earlier_files(folder, truth_folder, overwrite)
    with writing_csv(folder, old_inputs) as inputs, writing_csv(truth_folder, old_truth) as truth:
        for numbers in _batches(scenario):
            progress(f"Simulating lakes: {numbers[-1]:,} of {scenario.lakes:,}")
            batch = Batch(scenario, program, species, numbers)
            _STUDIES[scenario.study](batch)
            inputs.append(batch.inputs)
            truth.append({name: [rows.round(_TRUTH_DECIMALS) for rows in parts] for name, parts in batch.truth.items()})
        values = yaml.safe_dump(TypeAdapter(Scenario).dump_python(scenario, mode="json"), sort_keys=False)
        heading = "# The scenario that made these simulated data.\n"
        (truth.folder / _RECORD).write_text(heading + values, encoding="utf-8", newline="\n")
    return Simulation(folder, truth_folder, dict(sorted(inputs.rows.items())))

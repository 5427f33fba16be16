"""The study's arms, and the input files for each."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from fyke.simulate.parameter_files import BUNDLED, read_yaml
from fyke.simulate.run import simulate
from fyke.simulate.scenario import read_scenario

DESIGN = read_yaml(Path(__file__).with_name("design.yml"))


def _write_settings(inputs: Path, settings: list[dict[str, Any]]) -> None:
    lakes = pd.read_csv(inputs / "waters.csv").water_id
    rows = [
        pd.DataFrame({"survey_id": lakes.iloc[:: item.get("every", 1)] + f"-{item['survey']}"}).assign(
            species=item.get("species"), name=item["name"], value=str(item["value"])
        )
        for item in settings
    ]
    if rows:
        pd.concat(rows).to_csv(inputs / "settings for the study.csv", index=False)


def _register_the_harvest(inputs: Path, truth: Path) -> None:
    totals = pd.read_csv(truth / "creel_harvest_totals.csv").query("scope == 'year'")
    totals = totals.assign(water_id=totals.survey_id.str.removesuffix("-creel"), year=totals.label)
    totals[["water_id", "species", "year", "harvested"]].to_csv(inputs / "registered_harvest.csv", index=False)


def _write_yaml(path: Path, content: dict[str, Any]) -> Path:
    path.write_text(yaml.safe_dump(content), encoding="utf-8")
    return path


@dataclass(frozen=True)
class Arm:
    name: str
    title: str
    kind: str
    lakes: int
    shows: list[str]
    scenario: dict[str, Any] = field(default_factory=dict)
    walleye: dict[str, Any] = field(default_factory=dict)
    program: dict[str, Any] = field(default_factory=dict)
    settings: list[dict[str, Any]] = field(default_factory=list)
    note: str = ""

    def simulate(self, folder: Path, seed: int) -> None:
        """Writes FOLDER/NAME and FOLDER/NAME-truth, unless they hold this very scenario already."""
        changes = DESIGN["species"] | {"walleye": DESIGN["species"]["walleye"] | self.walleye}
        species = [item | changes.get(item["name"], {}) for item in read_yaml(BUNDLED / "species.yml")["species"]]
        program = read_yaml(BUNDLED / "program.yml") | self.program
        values = {
            "lakes": self.lakes,
            "seed": 100 * seed + list(ARMS).index(self.name),
            "id_prefix": self.name,
            "species_file": _write_yaml(folder / f"{self.name}-species.yml", {"species": species}),
            "program_file": _write_yaml(folder / f"{self.name}-program.yml", program),
        }
        scenario = read_scenario("ideal", DESIGN["kinds"][self.kind] | self.scenario | values)
        record = folder / f"{self.name}-truth" / "scenario.yml"
        if not record.exists() or read_scenario(record) != scenario:
            simulate(scenario, folder / self.name)
            _write_settings(folder / self.name, self.settings)
            if "register" in self.shows:
                _register_the_harvest(folder / self.name, record.parent)


ARMS = {values["name"]: Arm(**values) for values in DESIGN["arms"]}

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


def _pool_trips_in_half(inputs: Path) -> None:
    surveys = pd.read_csv(inputs / "surveys.csv").survey_id
    pooled = surveys[surveys.str.endswith("-creel")].iloc[1::2].to_frame()
    if len(pooled):
        pooled.assign(name="pool_trips_below", value=DESIGN["pool_trips_below"]).to_csv(
            inputs / "settings for trips.csv", index=False
        )


@dataclass(frozen=True)
class Arm:
    name: str
    title: str
    kind: str
    lakes: int
    shows: list[str]
    scenario: dict[str, Any] = field(default_factory=dict)
    walleye: dict[str, Any] = field(default_factory=dict)

    def simulate(self, folder: Path, seed: int) -> None:
        """Writes FOLDER/NAME and FOLDER/NAME-truth, unless they hold this very scenario already."""
        changes = DESIGN["species"] | {"walleye": DESIGN["species"]["walleye"] | self.walleye}
        species = [item | changes.get(item["name"], {}) for item in read_yaml(BUNDLED / "species.yml")["species"]]
        species_file = folder / f"{self.name}-species.yml"
        species_file.write_text(yaml.safe_dump({"species": species}), encoding="utf-8")
        values = {
            "lakes": self.lakes,
            "seed": 100 * seed + list(ARMS).index(self.name),
            "id_prefix": self.name,
            "species_file": species_file,
        }
        scenario = read_scenario("ideal", DESIGN["kinds"][self.kind] | self.scenario | values)
        record = folder / f"{self.name}-truth" / "scenario.yml"
        if not record.exists() or read_scenario(record) != scenario:
            simulate(scenario, folder / self.name)
            _pool_trips_in_half(folder / self.name)


ARMS = {values["name"]: Arm(**values) for values in DESIGN["arms"]}

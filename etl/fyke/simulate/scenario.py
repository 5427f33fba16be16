"""What to simulate: how many lakes, how hard they are sampled, and which assumptions are broken."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field
from pydantic.dataclasses import dataclass

from fyke.errors import UsageError
from fyke.simulate.parameter_files import (
    BUNDLED,
    STRICT,
    AtLeastOne,
    Count,
    NotNegative,
    Positive,
    Share,
    ShareBelowOne,
    checked,
    read_yaml,
)
from fyke.words import listed

Spread = Annotated[float, Field(ge=0, le=2)]


@dataclass(frozen=True, config=STRICT)
class Scenario:
    """The defaults break assumptions about as much as field surveys do. docs/simulation.md explains each field."""

    seed: Count = 1
    study: Literal["large_lake", "removal", "several_years"] = "large_lake"
    lakes: AtLeastOne = 1
    creel_lakes: Count | None = None  # the first so many also have tagging, a creel and summer netting; None: all
    id_prefix: Annotated[str, Field(pattern=r"^[A-Za-z][A-Za-z0-9_-]*$")] = "sim"
    lake_name: str = "Lake"
    acres: Annotated[float, Field(ge=100, le=100_000)] = 1200
    lake_variation: Annotated[float, Field(ge=0, le=0.6)] = 0.3
    species: tuple[str, ...] = ()  # empty: all in the species file
    species_file: Path | None = None
    program_file: Path | None = None

    # Sample sizes
    netting_days: AtLeastOne = 14
    summer_netting_days: Annotated[int, Field(ge=0, le=60)] = 3
    net_catch: Annotated[float, Field(gt=0, le=100)] = 1
    measured_per_species: Count = 100
    aged_per_inch_group: Count = 10
    readers: Annotated[int, Field(ge=1, le=3)] = 3
    reward_share: Share = 0.5
    angler_hours_per_acre: Annotated[float, Field(gt=0, le=500)] = 20
    weekdays_sampled: Annotated[int, Field(ge=0, le=5)] = 3
    counts_per_day: Annotated[int, Field(ge=1, le=24)] = 1
    roving_passes: Annotated[int, Field(ge=0, le=24)] = 2
    access_share: Share = 0.08

    # The removal and several_years studies
    capture_chance: Annotated[float, Field(gt=0, le=1)] = 0.3
    removal_passes: Annotated[int, Field(ge=1, le=50)] = 3
    fish_at_site: Annotated[float, Field(gt=0, le=10_000)] = 200
    wariness: ShareBelowOne = 0.1
    tagging_years: Annotated[int, Field(ge=1, le=50)] = 5

    # Assumptions about the population
    recruitment_cv: Spread = 0.45
    young_survive_better: bool = True
    sexes_differ: bool = True
    growth_cv: Annotated[float, Field(ge=0, le=0.2)] = 0.07
    grows_during_year: bool = True

    # Assumptions about netting and ageing
    gear_selectivity: bool = True
    immature_availability: Annotated[float, Field(ge=0.05, le=1)] = 0.35
    shy_share: ShareBelowOne = 0.2
    lift_cv: Spread = 0.6
    net_day_cv: Spread = 0.25
    station_cv: Spread = 0.25
    failed_lift_share: ShareBelowOne = 0.03
    immature_unsexed: bool = True
    stratified_ageing: bool = True
    reader_cv: Spread = 0.07
    reader_bias: Annotated[float, Field(ge=-0.5, le=0.5)] = 0

    # Assumptions about marks
    handling_mortality: ShareBelowOne = 0.005
    net_tag_loss: Share = 0.02
    tag_loss: ShareBelowOne = 0.1
    reward_reporting: Share = 0.95
    nonreward_reporting: Share = 0.78

    # Assumptions about anglers
    effort_day_cv: Spread = 0.4
    catch_day_cv: Spread = 0.5
    party_skill_cv: Spread = 0.6
    target_advantage: Positive = 3
    weekend_effort: NotNegative = 2
    interview_each_angler: bool = True

    def __post_init__(self) -> None:
        if self.n_creel_lakes > self.lakes:
            raise ValueError(f"creel_lakes is {self.creel_lakes}, but lakes is only {self.lakes}.")

    @property
    def n_creel_lakes(self) -> int:
        return self.lakes if self.creel_lakes is None else self.creel_lakes


def _with_full_paths(values: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    files = {key: (folder / str(values[key])).resolve() for key in ("species_file", "program_file") if values.get(key)}
    return {**values, **files}


def read_scenario(name: str | Path | None = None, changes: Mapping[str, Any] | None = None) -> Scenario:
    """A bundled scenario or a YAML file (with neither, the defaults), with some of its values changed."""
    values = _with_full_paths(changes or {}, Path())
    if name is not None:
        bundled = {path.stem: path for path in sorted((BUNDLED / "scenarios").glob("*.yml"))}
        path = Path(name) if Path(name).is_file() else bundled.get(str(name))
        if path is None:
            raise UsageError(f"There is no scenario '{name}'. Give a YAML file or one of: {listed(bundled)}.")
        values = _with_full_paths(read_yaml(path), path.parent) | values
    return checked(Scenario, values, f"Scenario {name}" if name else "Scenario")

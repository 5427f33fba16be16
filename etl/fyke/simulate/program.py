"""The field program: gears, dates and creel strata, read from a file such as examples/simulation/program.yml."""

from datetime import date
from itertools import pairwise
from typing import Annotated, Literal

import numpy as np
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
    checked,
    read_yaml,
)
from fyke.simulate.scenario import Scenario


@dataclass(frozen=True, config=STRICT)
class Gear:
    name: str
    per_day: AtLeastOne
    effort_unit: str
    efforts: Annotated[tuple[Positive, ...], Field(min_length=1)]
    catch_factor: Positive
    size_factor: Positive
    tagged_species_only: bool = False


@dataclass(frozen=True, config=STRICT)
class Period:
    name: str
    season: str
    start_date: date
    end_date: date
    first_hour: Count
    fishing_hours: AtLeastOne
    effort_share: Positive

    def __post_init__(self) -> None:
        if self.end_date < self.start_date or self.first_hour + self.fishing_hours > 23:
            raise ValueError(f"period {self.name} must end on or after its start_date, and each day by 23:00.")


@dataclass(frozen=True, config=STRICT)
class Mode:
    name: str
    season: str
    unit: Literal["anglers", "parties"]
    effort_share: Positive
    party_size: Annotated[float, Field(ge=1, le=4)]
    trip_hours: Positive


@dataclass(frozen=True, config=STRICT)
class Program:
    name: str
    latitude: Annotated[float, Field(ge=-80, le=80)]
    longitude: Annotated[float, Field(ge=-170, le=170)]
    regions: Annotated[tuple[str, ...], Field(min_length=1)]
    sections: Annotated[dict[str, Positive], Field(min_length=1)]
    stations: AtLeastOne
    gears: Annotated[tuple[Gear, ...], Field(min_length=1)]
    netting_start: date
    summer_netting_start: date
    growth_start: date
    growth_end: date
    reward: Positive
    min_interview_hours: NotNegative
    holidays: tuple[date, ...]
    periods: Annotated[tuple[Period, ...], Field(min_length=1)]
    modes: tuple[Mode, ...]

    def __post_init__(self) -> None:
        if self.growth_end <= self.growth_start:
            raise ValueError("growth_end must be after growth_start.")
        if any(later.start_date <= earlier.end_date for earlier, later in pairwise(self.periods)):
            raise ValueError("periods must be in order and must not overlap.")
        if seasons := {period.season for period in self.periods} - {mode.season for mode in self.modes}:
            raise ValueError(f"season {min(seasons)} has a period but no mode.")

    def day_of(self, when: date) -> int:
        """The simulator's clock: days since spring netting began."""
        return (when - self.netting_start).days

    def date_of(self, day: np.ndarray) -> np.ndarray:
        return np.datetime64(self.netting_start) + np.floor(day).astype("timedelta64[D]")


def read_program(scenario: Scenario) -> Program:
    path = scenario.program_file or BUNDLED / "program.yml"
    program = checked(Program, read_yaml(path), path)
    free_days = program.day_of(min(program.periods[0].start_date, program.summer_netting_start))
    if scenario.netting_days > free_days:
        raise UsageError(
            f"netting_days is {scenario.netting_days}, but {path} has only {free_days} days between "
            "netting_start and the first creel period or summer netting. Shorten the netting or move those dates."
        )
    return program

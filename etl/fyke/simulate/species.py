"""The biology of simulated species, read from a file such as examples/simulation/species.yml."""

from dataclasses import field
from typing import Annotated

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
    ShareBelowOne,
    checked,
    read_yaml,
)
from fyke.simulate.scenario import Scenario
from fyke.words import listed


@dataclass(frozen=True, config=STRICT)
class Species:
    name: str
    fish_per_acre: Positive
    max_age: Annotated[int, Field(ge=1, le=150)]
    male_linf_in: Positive
    female_linf_in: Positive
    k: Positive
    t0: Annotated[float, Field(lt=1)]
    male_mature_in: Positive
    female_mature_in: Positive
    weight_lb_at_10_in: Positive
    weight_exponent: Positive
    natural_mortality: Positive
    half_retained_in: Positive
    spring_catch: NotNegative
    summer_catch: NotNegative
    fishing_mortality: NotNegative = 0
    legal_length_in: Positive | None = None
    is_tagged: bool = False
    structure: str | None = None
    catch_curve_min_age: AtLeastOne | None = None
    catch_per_hour: NotNegative = 0
    release_share: ShareBelowOne = 0
    sought_share: ShareBelowOne = 0
    catch_by_season: dict[str, NotNegative] = field(default_factory=dict)
    stocked_per_acre: Count = 0

    def __post_init__(self) -> None:
        if self.is_tagged and self.legal_length_in is None:
            raise ValueError(f"{self.name} is tagged, so it needs a legal_length_in.")


@dataclass(frozen=True, config=STRICT)
class _SpeciesFile:
    species: Annotated[tuple[Species, ...], Field(min_length=1)]

    def __post_init__(self) -> None:
        if len({item.name for item in self.species}) < len(self.species):
            raise ValueError("a species is listed twice.")
        if sum(item.sought_share for item in self.species) > 1:
            raise ValueError("the species' sought_share values add up to more than 1.")


def read_species(scenario: Scenario) -> tuple[Species, ...]:
    path = scenario.species_file or BUNDLED / "species.yml"
    known = {item.name: item for item in checked(_SpeciesFile, read_yaml(path), path).species}
    if unknown := [name for name in scenario.species if name not in known]:
        raise UsageError(f"{path} does not have {listed(unknown)}. It has {listed(known, most=30)}.")
    return tuple(item for name, item in known.items() if name in (scenario.species or known))

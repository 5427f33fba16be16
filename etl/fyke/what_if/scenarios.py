"""Choosing the scenarios to compare, and running them through the warehouse's yield model."""

from dataclasses import asdict, dataclass, field, replace

import numpy as np
import pandas as pd

from fyke.database import Connection
from fyke.errors import UsageError
from fyke.resources import read_sql
from fyke.what_if.population import Population, todays_rule
from fyke.what_if.rules import IMPERIAL, Rule, Units

HIGHEST_EXPLOITATION = 0.95


@dataclass(frozen=True)
class Choices:
    """What to try. Each rule is run at each fishing rate and each natural mortality."""

    min_lengths_mm: list[float] = field(default_factory=list)
    protected_slots_mm: list[tuple[float, float]] = field(default_factory=list)
    harvest_slots_mm: list[tuple[float, float]] = field(default_factory=list)
    entry_ages: list[float] = field(default_factory=list)
    exploitations: list[float] = field(default_factory=list)
    fishing_rates: list[float] = field(default_factory=list)
    natural_mortalities: list[float] = field(default_factory=list)


def with_defaults(choices: Choices, population: Population, units: Units) -> Choices:
    """With nothing chosen, limits around today's at today's fishing and at twice that."""
    step_mm = 25.4 if units is IMPERIAL else 10
    usual_mm = population["min_length_mm"] or 0.6 * population["linf_mm"]
    nearby = {round(round(usual_mm * factor / step_mm) * step_mm, 4) for factor in (0.8, 1, 1.2, 1.4)}
    limits = sorted(length for length in nearby if 0 < length < 0.95 * population["linf_mm"])
    if choices == Choices():
        choices = Choices(min_lengths_mm=limits, fishing_rates=[2 * population["f"]] if population["f"] else [])
    has_rule = choices.min_lengths_mm or choices.harvest_slots_mm or choices.entry_ages
    if not (has_rule or todays_rule(population).has_start):
        choices = replace(choices, min_lengths_mm=limits)
    if not (population["f"] or choices.exploitations or choices.fishing_rates):
        choices = replace(choices, exploitations=[0.1, 0.2, 0.3])
    return choices


def _rules(choices: Choices, population: Population, units: Units) -> list[Rule]:
    today = todays_rule(population)
    if choices.protected_slots_mm and not today.has_start:
        raise UsageError("--slot adds to today's minimum length, and none is known. Set legal_length_in and rebuild.")
    slots = [*choices.protected_slots_mm, *choices.harvest_slots_mm]
    longest_mm = max([*choices.min_lengths_mm, *(lower for lower, _ in slots)], default=0)
    if longest_mm >= population["linf_mm"]:
        raise UsageError(
            f"{units.show(longest_mm)} {units.length} is beyond the {units.show(population['linf_mm'])} "
            f"{units.length} that these fish approach on average, so the model cannot judge it. "
            "If that was another unit, add it: 380mm, 15in."
        )
    rules = [
        *([today] if today.has_start else []),
        *(Rule(min_length_mm=length) for length in choices.min_lengths_mm),
        *(replace(today, slot_lower_mm=lower, slot_upper_mm=upper) for lower, upper in choices.protected_slots_mm),
        *(Rule(min_length_mm=lower, max_length_mm=upper) for lower, upper in choices.harvest_slots_mm),
        *(Rule(entry_age=age) for age in choices.entry_ages),
    ]
    return list(dict.fromkeys(rules))


def compare(warehouse: Connection, population: Population, choices: Choices, units: Units) -> pd.DataFrame:
    """A row per scenario, today's first, each with its change from today's rule and fishing at the same M."""
    rules = _rules(choices, population, units)
    fishing_rates = dict.fromkeys([population["f"], *choices.fishing_rates])
    rule_rows = pd.DataFrame([asdict(rule) for rule in rules], dtype=float).assign(
        rule=[rule.describe(units) for rule in rules],
        is_todays_rule=[rule == todays_rule(population) for rule in rules],
        rule_order=range(len(rules)),
    )
    warehouse.register("chosen_rules", rule_rows)
    parameters = {
        "survey_id": population["survey_id"],
        "species": population["species"],
        "natural_mortalities": list(dict.fromkeys([population["m"], *choices.natural_mortalities])),
        "fishing_rates": [rate for rate in fishing_rates if rate is not None],
        "exploitations": list(dict.fromkeys(choices.exploitations)),
    }
    return warehouse.execute(read_sql("what_if.sql"), parameters).df()


def curves(
    warehouse: Connection, population: Population, choices: Choices, units: Units, highest: float
) -> pd.DataFrame:
    """The same rules from no fishing to well past the highest exploitation compared."""
    rates = np.linspace(0, max(min(1.5 * highest, HIGHEST_EXPLOITATION), 0.05), 41).tolist()
    return compare(warehouse, population, replace(choices, exploitations=[*choices.exploitations, *rates]), units)

"""Printing a comparison for people to read."""

import math

import pandas as pd

from fyke.console import print_table
from fyke.what_if.population import Population
from fyke.what_if.rules import Units


def _number(value: float, form: str) -> str:
    return "" if pd.isna(value) else format(value, form)


def _amount_format(values: pd.Series) -> str:
    """Enough decimals to show three digits of the largest value."""
    largest = values.max()
    return f",.{max(0, 2 - math.floor(math.log10(largest))) if largest > 0 else 0}f"


def _print_parameters(population: Population, units: Units) -> None:
    stages = zip(population["young_m"] or (), population["young_m_last_ages"] or (), strict=True)
    young = "".join(f", but {m:g} through age {age}" for m, age in stages)
    total = "" if population["z"] is None else f"Z {population['z']:.3f} ({population['z_source']}). "
    fishing = "unknown" if population["f"] is None else f"{population['f']:.3f} ({population['f_source']})"
    print(f"{population['species']}, {population['survey_id']}: per 1,000 recruits of age {population['recruit_age']}")
    print(
        f"Growth: Linf {units.show(population['linf_mm'])} {units.length}, K {population['k']:.3g}, "
        f"t0 {population['t0']:.2f} ({population['growth_source']}). Mature from age {population['maturity_age']}."
    )
    print(f"{total}M {population['m']:.3f} ({population['m_source']}){young}. Today's F {fishing}.\n")


def print_comparison(results: pd.DataFrame, population: Population, units: Units) -> None:
    yields, spawning = f"yield_{units.weight}", f"spawning_biomass_{units.weight}"
    columns = [
        ("M", "m", ".3f"),
        ("Exploitation", "exploitation", ".1%"),
        (f"Yield {units.weight}", yields, _amount_format(results[yields])),
        ("Change", "yield_change", "+z.0%"),
        ("Fish kept", "harvested", _amount_format(results["harvested"])),
        ("Change", "harvested_change", "+z.0%"),
        (f"Mean {units.length}", f"mean_length_{units.length}", ".1f" if units.length == "in" else ".0f"),
        (f"Mean {units.weight}", f"mean_weight_{units.weight}", ".2f"),
        (f"Spawners {units.weight}", spawning, _amount_format(results[spawning])),
        ("Of unfished", "spawning_ratio", ".0%"),
    ][0 if results["m"].nunique() > 1 else 1 :]
    warnings = results["status"].map(lambda status: status.removeprefix(population["status"]).removeprefix("; "))
    notes = [warning for warning in dict.fromkeys(warnings) if warning not in ("", "ok")]
    rows = [
        [
            row["rule"]
            + (" (today)" if row["is_today"] else "")
            + (f" [{notes.index(note) + 1}]" if note in notes else ""),
            *(
                ("" if row["is_baseline"] and title == "Change" else _number(row[name], form)).rjust(len(title))
                for title, name, form in columns
            ),
        ]
        for row, note in zip(results.to_dict("records"), warnings, strict=True)
    ]
    _print_parameters(population, units)
    print_table(["Rule", *(title for title, _, _ in columns)], rows)
    print()
    if results["is_baseline"].any():
        print("Changes are from today's rule and fishing" + (" at the same M." if columns[0][0] == "M" else "."))
    else:
        print("Today's rule or fishing rate is unknown, so no changes are shown.")
    print("These are long-run averages with constant recruitment, in which every released fish survives.")
    for number, note in enumerate(notes, start=1):
        print(f"[{number}] {note}.")
    if population["status"] != "ok":
        print("".join(f"Caution: {caution}.\n" for caution in population["status"].split("; ")), end="")

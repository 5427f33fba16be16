"""Printing the statewide tables' metrics, and where one figure stands among them."""

import re

from fyke.report.numbers import Format, fitting
from fyke.report.results import Row
from fyke.report.units import MM_PER_INCH, Units
from fyke.report.wording import capital, ordinal


def metric_format(row: Row, units: Units) -> Format:
    """For a row that has the columns of `metrics`."""
    if row["unit"] == "fraction":
        return Format(2) if row["metric"].endswith("r_squared") else Format(max(0, row["decimals"] - 2), 100, "%")
    is_signed = row["metric"].startswith("growth_index")
    if units.is_metric and row["si_unit"]:
        return Format(0 if row["si_unit"] == "mm" else row["decimals"], row["si_factor"], is_signed=is_signed)
    if row["metric"].startswith("cpue") and row.get("value"):
        return Format(min(2, fitting([row["value"]]).decimals))
    return Format(row["decimals"], is_signed=is_signed)


def metric_unit(row: Row, units: Units) -> str:
    if row["unit"] == "fraction":
        return "" if row["metric"].endswith("r_squared") else "%"
    return row["si_unit"] if units.is_metric and row["si_unit"] else row["unit"]


def metric_name(row: Row, units: Units) -> str:
    return row["label"].replace("per acre", f"per {units.area_word}")


def metric_label(row: Row, units: Units) -> str:
    unit = metric_unit(row, units)
    name = metric_name(row, units)
    is_needed = unit not in ("", "%", "fish per unit of effort") or row["unit"] == "%"
    return f"{name}, {unit}" if is_needed else name


def likeness(row: Row, units: Units) -> str:
    """What the figures compared have in common, with any size limit in the report's units."""
    return re.sub(
        r"([\d.]+) in(?= and over)", lambda found: units.exact_length(float(found[1]) * MM_PER_INCH), row["comparison"]
    )


def chart_labels(row: Row, units: Units) -> tuple[str, str]:
    """The title and the axis label of a metric's distribution."""
    name = metric_name(row, units).partition(" (")[0]
    title = f"{capital(row['species'])}: {name if name[1].isupper() else name.lower()}" if row["species"] else name
    unit = {"%": "percent", "": "R²", "mm": "millimetres"}.get(metric_unit(row, units), metric_unit(row, units))
    common = ", ".join(part for part in likeness(row, units).split(", ") if not part.endswith(" not recorded"))
    return title, capital(common) if row["metric"] == "cpue" else capital(unit) + f" ({common})" * bool(common)


def percentile(value: float) -> int:
    """No water is at the 0th or the 100th, since each counts itself as half."""
    return min(99, max(1, int(value + 0.5)))


def place(row: Row) -> str:
    """'88th percentile of 20 waters'. The only caveat of a percentile is that the waters are few."""
    waters = f"{row['statewide_n_waters']:,} {'simulated ' * row['statewide_is_simulated']}waters"
    return (
        f"{ordinal(percentile(row['statewide_percentile']))} percentile of {'only ' * (row['status'] != 'ok')}{waters}"
    )

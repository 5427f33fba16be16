"""Charts of the netting: where it was done, and the lengths caught."""

import math

from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection

from fyke.plot_style import BLUE, COLOURS, MARKERS, VERMILION
from fyke.report.document import Chart
from fyke.report.figures.canvas import label_axes, on_scale, shortened, whole_ticks
from fyke.report.results import Rows
from fyke.report.units import Units
from fyke.report.wording import capital, joined, length_kind


def net_sites(sites: Rows) -> Chart:
    gears = sites.by("gear")

    def draw(axes: Axes) -> None:
        for order, (gear, rows) in enumerate(gears.items()):
            axes.plot(
                rows.values("longitude"),
                rows.values("latitude"),
                MARKERS[order % len(MARKERS)],
                color=COLOURS[(order + 1) % len(COLOURS)],
                markerfacecolor="none",
                markersize=5 + 2.5 * (order % 3),
                label=capital(shortened(gear, 70 // max(3, len(gears)))).lstrip("_"),
            )
        # A mile is then as long across the page as up it.
        axes.set_aspect(1 / max(0.05, math.cos(math.radians(sites[0]["latitude"]))), adjustable="datalim")
        axes.margins(0.08)
        axes.grid()
        label_axes(axes, "Longitude (degrees)", "Latitude (degrees)")

    counts = joined(f"{len(rows)} for {gear}" for gear, rows in gears.items())
    alt = f"Map of sampling sites by latitude and longitude: {counts}."
    return Chart("Sampling sites", alt, draw, height_in=3.2, left_in=0.75, is_wide=True)


def length_frequency(bins: Rows, legal_length_mm: float | None, units: Units) -> Chart:
    species, n_fish = capital(bins[0]["species"]), bins.total("n_fish")
    shown = on_scale(bins)
    beyond = f"; {n_fish - shown.total('n_fish'):,} off the scale" if len(shown) < len(bins) else ""
    width = units.in_length(bins[0]["bin_width_mm"])
    limit = legal_length_mm if bins[0]["length_type"] == "total" else None

    def draw(axes: Axes) -> None:
        bars = [
            [(left, 0), (left, row["n_fish"]), (left + width, row["n_fish"]), (left + width, 0)]
            for row in shown
            for left in [units.in_length(row["length_bin_mm"])]
        ]
        gap = 0.5 if len(bars) < 60 else 0
        axes.add_collection(PolyCollection(bars, facecolor=BLUE, edgecolor="white", linewidth=gap))
        if limit:
            label = f"Size limit, {units.exact_length(limit)}"
            axes.axvline(units.in_length(limit), color=VERMILION, linestyle="--", label=label)
        axes.autoscale_view()
        axes.set_ylim(bottom=0)
        whole_ticks(axes.xaxis)
        whole_ticks(axes.yaxis, 5)
        label_axes(axes, f"{capital(length_kind(bins[0]['length_type']))} ({units.length})", "Number of fish")

    edges, peak = bins.values("length_bin_mm"), bins.descending("n_fish")[0]["length_bin_mm"]
    alt = (
        f"{species}: histogram of {n_fish:,} lengths in groups from {units.bare_length(min(edges))} to "
        f"{units.exact_length(max(edges))}, most in the {units.exact_length(peak)} group."
    )
    return Chart(
        f"{species} (n = {n_fish:,}{beyond})",
        alt + (f" The size limit is {units.exact_length(limit)}." if limit else ""),
        draw,
    )

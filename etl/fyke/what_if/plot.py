"""Drawing a comparison: each rule's results against the exploitation rate."""

from pathlib import Path

import pandas as pd
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from fyke.files import replacing
from fyke.plot_style import COLOURS, DASHES, MARKERS, STYLE
from fyke.what_if.population import Population
from fyke.what_if.rules import Units


def _draw_panel(axes: Axes, column: str, lines: pd.DataFrame, points: pd.DataFrame) -> None:
    for order, line in lines.sort_values("exploitation").groupby("rule_order"):
        axes.plot(
            line["exploitation"],
            line[column],
            color=COLOURS[order % len(COLOURS)],
            linestyle=DASHES[order % len(DASHES)],
            marker=MARKERS[order % len(MARKERS)],
            markersize=4.5,
            markevery=line["f"].isin(points["f"]).tolist(),
            label=line["rule"].iloc[0],
        )
    if not (today := points[points["is_today"]]).empty:
        axes.plot(today["exploitation"], today[column], "o", markersize=13, mfc="none", mec="black", label="today")
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    axes.set_xlim(left=0)
    axes.grid()


@rc_context(STYLE)
def save_plot(path: Path, results: pd.DataFrame, lines: pd.DataFrame, population: Population, units: Units) -> None:
    panels = {
        f"yield_{units.weight}": f"Yield ({units.weight} per 1,000 recruits)",
        "harvested": "Fish kept (per 1,000 recruits)",
        f"mean_length_{units.length}": f"Mean length kept ({units.length})",
        "spawning_ratio": "Spawning biomass (% of unfished)",
    }
    mortalities = results["m"].unique()
    has_one_m = len(mortalities) == 1
    figure = Figure(figsize=(9.5, 7.5) if has_one_m else (14, 1.2 + 3.1 * len(mortalities)), layout="constrained")
    shape = (2, 2) if has_one_m else (len(mortalities), len(panels))
    grid = figure.subplots(*shape, sharey=False if has_one_m else "col").reshape(len(mortalities), len(panels))
    for row, m in zip(grid, mortalities, strict=True):
        for axes, (column, label) in zip(row, panels.items(), strict=True):
            _draw_panel(axes, column, lines[lines["m"] == m], results[results["m"] == m])
            axes.set(xlabel="Exploitation (% of legal fish a year)", ylabel=label)
            if not has_one_m:
                axes.set_title(f"M = {m:.3f}" + (" (today)" if m == population["m"] else ""), fontsize=10)
    for yields, harvest, _, spawning in grid:
        yields.set_ylim(bottom=0)
        harvest.set_ylim(bottom=0)
        spawning.set_ylim(0, 1.03)
        spawning.yaxis.set_major_formatter(PercentFormatter(1))
    title = f"{population['species'].capitalize()}, {population['survey_id']}: regulations at equilibrium"
    figure.suptitle(title + (f" (M = {mortalities[0]:.3f})" if has_one_m else ""))
    figure.legend(*grid[0][0].get_legend_handles_labels(), loc="outside lower center", ncols=3, frameon=False)
    with replacing(path) as partial:
        figure.savefig(partial, dpi=130)

"""The spread of one metric over the state's surveys."""

from collections import Counter

import numpy as np
from matplotlib.axes import Axes

from fyke.plot_style import BLACK, SKY, VERMILION
from fyke.report.document import Chart
from fyke.report.figures.canvas import label_axes, shortened, whole_ticks
from fyke.report.numbers import Format

_MOST_DOTS = 30
_BINS = 24


def distribution(
    title: str, label: str, values: list[float], shown: Format, median: float, own: float | None = None
) -> Chart:
    """A dot for each of a few surveys, or a histogram of many."""

    def draw(axes: Axes) -> None:
        scaled = shown.factor * np.array(values)
        edges = np.histogram_bin_edges(np.append(scaled, [] if own is None else own * shown.factor), _BINS)
        if len(values) <= _MOST_DOTS:
            stacks: Counter[int] = Counter()
            heights = []
            for stack in np.digitize(scaled, edges[:-1]):
                stacks[stack] += 1
                heights.append(stacks[stack])
            axes.plot(scaled, heights, "o", color=SKY, mec=BLACK, mew=0.4, markersize=5.5)
            axes.set_ylim(0.3, max(4, *heights) + 0.7)
        else:
            axes.stairs(np.histogram(scaled, edges)[0], edges, fill=True, color=SKY)
        axes.axvline(median * shown.factor, color=BLACK, linestyle="--", linewidth=1, label=f"Median {shown(median)}")
        if own is not None:
            axes.axvline(own * shown.factor, color=VERMILION, linewidth=2, label=f"This survey {shown(own)}")
        whole_ticks(axes.yaxis, 4)
        label_axes(axes, shortened(label, 52), "Surveys", grid=None)

    alt = (
        f"{title}. {label}: {len(values):,} surveys from {shown(min(values))} to {shown(max(values))}. "
        f"The median of the waters is {shown(median)}."
    )
    return Chart(title, alt + ("" if own is None else f" This survey is at {shown(own)}."), draw, height_in=1.9)

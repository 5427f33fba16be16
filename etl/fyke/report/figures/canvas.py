"""Drawing a chart as a picture, and the touches that several charts share."""

import io
import warnings
from collections.abc import Sequence
from typing import Any, Literal

import matplotlib.style
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from fyke.plot_style import STYLE
from fyke.report.document import Chart
from fyke.report.numbers import MINUS
from fyke.report.results import Rows

_WIDTH_IN, _WIDE_IN = 3.4, 5.4
_TOP_IN, _RIGHT_IN, _BOTTOM_IN = 0.42, 0.18, 0.44

_SMALL: dict[Any, Any] = {
    "font.size": 8.5,
    "legend.fontsize": 7.5,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "xtick.labelsize": 8,
    "ytick.labelsize": 8,
    "axes.titley": 1.0,
    # Text stays text in an SVG, and the same chart gives the same bytes.
    "svg.fonttype": "none",
    "svg.hashsalt": "fyke",
}


def size_in(chart: Chart) -> tuple[float, float]:
    return _WIDE_IN if chart.is_wide else _WIDTH_IN, chart.height_in


def shortened(text: str, most: int) -> str:
    shown = "".join(character if character.isprintable() else " " for character in text)
    return shown if len(shown) <= most else shown[: most - 1] + "\N{HORIZONTAL ELLIPSIS}"


def picture(chart: Chart, kind: Literal["svg", "png"]) -> bytes:
    """Margins are fixed, since matplotlib's automatic layout would draw everything twice."""
    width, height = size_in(chart)
    with matplotlib.style.context([STYLE, _SMALL], after_reset=True), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from")
        figure = Figure(figsize=(width, height))
        across, up = width - chart.left_in - _RIGHT_IN, height - _BOTTOM_IN - _TOP_IN
        axes = figure.add_axes((chart.left_in / width, _BOTTOM_IN / height, across / width, up / height))
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
            axis.set_major_formatter(FuncFormatter(lambda value, _: f"{round(value, 9):,.9g}".replace("-", MINUS)))
        axes.xaxis.set_label_coords(0.5, -0.26 / up)
        axes.yaxis.set_label_coords(-(chart.left_in - 0.16) / across, 0.5)
        chart.draw(axes)
        title = shortened(chart.title, int(width * 15.5))
        figure.text(0.03 / width, 1 - 0.05 / height, title, va="top", weight="bold", size=9)
        if axes.get_legend_handles_labels()[0]:
            axes.legend(
                loc="lower right",
                bbox_to_anchor=(1.04, 1),
                ncols=5,
                borderaxespad=0,
                handlelength=1.5,
                handletextpad=0.35,
                columnspacing=0.9,
            )
        image = io.BytesIO()
        figure.savefig(image, format=kind, dpi=200, metadata={"Date": None, "Creator": None} if kind == "svg" else None)
    return image.getvalue()


def whole_ticks(axis: Axis, most: int = 7) -> None:
    axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10], integer=True, min_n_ticks=1))


def arms(rows: Rows, column: str, factor: float = 1) -> Sequence[Sequence[float]]:
    """Error-bar lengths from a column's 95% limits. A missing limit has no arm."""
    return [
        [abs(row[column] - row[limit]) * factor if row.get(limit) is not None else 0 for row in rows]
        for limit in (f"{column}_lower", f"{column}_upper")
    ]


def on_scale(bins: Rows) -> Rows:
    """Less the longest few length groups, if they lie so far out that the rest could not be read."""
    edges = sorted(bins.distinct("length_bin_mm"))
    for n_left_out in (2, 1):
        if len(kept := edges[:-n_left_out]) > 2 and edges[-n_left_out] > 3 * kept[-1]:
            return Rows(row for row in bins if row["length_bin_mm"] <= kept[-1])
    return bins


def label_axes(axes: Axes, across: str, up: str, grid: Literal["x", "y"] | None = "y") -> None:
    axes.set(xlabel=across, ylabel=up)
    if grid:
        axes.grid(axis=grid)
